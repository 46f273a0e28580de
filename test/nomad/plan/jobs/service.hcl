job "shop" {
  name        = "shop" # or "Shop"
  datacenters = ["dc1"] # or ["dc1", "dc2"] # or ["dc*"] # or ["dc2"]
  node_pool   = "default" # or "all" # or "spare"
  priority    = 60 # or 70
  all_at_once = true # or false
  meta {
    owner  = "payments" # or "search"
    hidden = "by the group" # or "still"
  }
  constraint {
    attribute = "${attr.kernel.name}"
    value     = "linux" # or "windows"
  }
  affinity {
    attribute = "${node.datacenter}" # or "${meta.rack}"
    operator  = "=" # or "!="
    value     = "dc1" # or "dc2"
    weight    = 40 # or 60
  }
  spread {
    attribute = "${node.datacenter}" # or "${meta.rack}"
    weight    = 40 # or 60
    target "dc1" { # or target "dc2" {
      percent = 50 # or 70
    }
  }
  update {
    stagger      = "20s" # or "40s"
    max_parallel = 2 # or 0
  }
  migrate {
    max_parallel = 2 # or 3
  }
  reschedule {
    delay = "20s" # or "25s"
  }
  ui {
    description = "A shop" # or "The shop"
    link {
      label = "Docs" # or "Manual"
      url   = "https://example.com/a" # or "https://example.com/b"
    }
  }
  group "web" { # or group "front" {
    count          = 3 # or 4 # or 2 # or 0
    shutdown_delay = "5s" # or "6s"
    meta {
      hidden = "by this" # or "by that"
      tier   = "one" # or "two"
    }
    constraint {
      attribute = "${meta.rack}" # or "${node.class}"
      operator  = "!=" # or ">"
      value     = "a" # or "b"
    }
    affinity {
      attribute = "${meta.rack}"
      value     = "r1" # or "r2"
    }
    affinity {
      attribute = "${node.class}"
      value     = "large"
    }
    spread {
      attribute = "${meta.rack}" # or "${node.class}"
    }
    spread {
      attribute = "${node.unique.name}"
    }
    consul {
      cluster   = "default"
      namespace = "" # or "team"
      partition = "" # or "east"
    }
    disconnect {
      lost_after = "1h" # or "2h"
      replace    = false # or true
      reconcile  = "keep_original" # or "best_score"
    }
    ephemeral_disk {
      size    = 500 # or 600
      sticky  = true # or false
      migrate = true # or false
    }
    migrate {
      health_check     = "task_states" # or "checks"
      min_healthy_time = "5s" # or "6s"
      healthy_deadline = "4m" # or "3m"
    }
    reschedule {
      delay_function = "fibonacci" # or "exponential"
      max_delay      = "30m" # or "20m"
    }
    restart {
      attempts         = 3 # or 4
      delay            = "10s" # or "11s"
      interval         = "20m" # or "25m"
      mode             = "delay" # or "fail"
      render_templates = true # or false
    }
    update {
      auto_revert       = true # or false
      canary            = 0 # or 1
      health_check      = "task_states" # or "checks"
      healthy_deadline  = "4m" # or "3m"
      min_healthy_time  = "5s" # or "6s"
      progress_deadline = "20m" # or "25m"
    }
    scaling {
      enabled = false # or true
      min     = 0 # or 1
      max     = 10 # or 20
      policy {
        cooldown = "1m" # or "2m"
      }
    }
    network {
      mode     = "bridge" # or "host"
      hostname = "shop" # or "store"
      mbits    = 10 # or 20
      port "http" {
        to           = 8080 # or 8081
        host_network = "default" # or "private"
      }
      port "admin" {
        to = 9000 # or 9001
      }
      port "spare" { # or port "other" {
      }
      dns {
        servers  = ["10.0.0.1", "10.0.0.2"] # or ["10.0.0.2", "10.0.0.1"] # or ["10.0.0.3"]
        searches = ["a.internal"] # or ["b.internal"]
        options  = ["ndots:1"] # or ["ndots:2"]
      }
      cni {
        args = { a = "1" } # or { a = "2" }
      }
    }
    volume "data" {
      type      = "host"
      source    = "data" # or "other"
      read_only = true # or false
    }
    volume "spare" { # or volume "extra" {
      type   = "host"
      source = "other"
    }
    service {
      name                = "shop" # or "store"
      port                = "http" # or "admin"
      provider            = "consul"
      address_mode        = "host" # or "alloc"
      tags                = ["a", "b"] # or ["b", "a"] # or ["c"]
      canary_tags         = ["new"] # or ["next"]
      enable_tag_override = true # or false
      on_update           = "require_healthy" # or "ignore"
      meta {
        a = "1" # or "2"
      }
      canary_meta {
        a = "1" # or "2"
      }
      tagged_addresses {
        wan = "10.0.0.1" # or "10.0.0.2"
      }
      weights {
        passing = 3 # or 4
        warning = 2 # or 1
      }
      identity {
        aud = ["consul.io"] # or ["consul.example"]
        ttl = "1h" # or "2h"
      }
      check_restart {
        limit = 3 # or 4
      }
      check {
        name                     = "alive" # or "up"
        type                     = "http" # or "tcp"
        path                     = "/health" # or "/ready"
        port                     = "admin" # or "http"
        method                   = "POST" # or "PUT"
        body                     = "a" # or "b"
        protocol                 = "https" # or "http"
        interval                 = "10s" # or "20s"
        timeout                  = "2s" # or "3s"
        initial_status           = "passing" # or "warning"
        notes                    = "a" # or "b"
        success_before_passing   = 2 # or 3
        failures_before_critical = 2 # or 3
        tls_skip_verify          = true # or false
        header {
          Accept = ["a"] # or ["b"]
        }
        check_restart {
          grace = "10s" # or "20s"
        }
      }
    }
    service {
      name = "admin"
      port = "admin"
    }
    task "app" {
      driver = "docker"
      config {
        image = "app:1" # or "app:2"
      }
    }
  }
}
