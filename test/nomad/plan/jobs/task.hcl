job "worker" {
  group "work" {
    volume "data" {
      type   = "host"
      source = "data"
    }
    volume "other" {
      type   = "host"
      source = "other"
    }
    task "app" { # or task "main" {
      driver         = "docker" # or "podman"
      user           = "app" # or "nobody"
      leader         = true # or false
      kill_signal    = "SIGINT" # or "SIGTERM"
      kill_timeout   = "10s" # or "20s"
      shutdown_delay = "5s" # or "6s"
      config {
        image      = "app:1" # or "app:2"
        args       = ["a", "b"] # or ["b", "a"] # or []
        privileged = false # or true
        labels {
          team = "a" # or "b"
        }
      }
      env {
        LEVEL = "info" # or "debug" # or ""
        PORT  = 80 # or "80"
      }
      meta {
        a = "1" # or "2"
      }
      constraint {
        attribute = "${attr.cpu.arch}"
        operator  = "regexp"
        value     = "amd" # or "64"
      }
      affinity {
        attribute = "${meta.rack}"
        value     = "r1" # or "r2"
      }
      action "flush" { # or action "clear" {
        command = "/bin/flush" # or "/bin/clear"
        args    = ["a"] # or ["b"]
      }
      artifact {
        source      = "https://example.com/a.tgz" # or "https://example.com/b.tgz"
        destination = "local/a" # or "local/b"
        mode        = "dir" # or "file"
        chown       = true # or false
        insecure    = true # or false
        options {
          archive = "tgz" # or "zip"
        }
        headers {
          Accept = "a" # or "b"
        }
      }
      artifact {
        source = "https://example.com/c.tgz"
      }
      consul {
        cluster   = "default"
        namespace = "" # or "team"
        partition = "" # or "east"
      }
      identity {
        env  = true # or false
        file = true # or false
      }
      identity {
        name          = "cloud" # or "other"
        aud           = ["a"] # or ["b"]
        file          = true # or false
        filepath      = "local/a.jwt" # or "local/b.jwt"
        ttl           = "1h" # or "2h"
        change_mode   = "signal"
        change_signal = "SIGHUP" # or "SIGINT" # or "sighup"
      }
      identity {
        name = "second"
        aud  = ["a"]
      }
      logs {
        max_files     = 3 # or 4
        max_file_size = 5 # or 6
        disabled      = false # or true
      }
      resources {
        cpu        = 200 # or 300
        memory     = 128 # or 256
        memory_max = 512 # or 1024
        secrets    = 2 # or 3
        device "gpu" { # or device "acme/gpu" {
          count = 1 # or 2
          constraint {
            attribute = "${device.vendor}"
            operator  = "!="
            value     = "a" # or "b"
          }
          affinity {
            attribute = "${device.model}"
            value     = "a" # or "b"
          }
        }
      }
      restart {
        attempts         = 5 # or 6
        render_templates = true # or false
      }
      service {
        name     = "worker" # or "labourer"
        provider = "nomad" # or "consul"
        address  = "10.0.0.1" # or "10.0.0.2"
      }
      template {
        destination          = "local/a.conf" # or "local/b.conf"
        data                 = "a = 1\n" # or "a = 2\n"
        change_mode          = "script" # or "noop"
        env                  = true # or false
        error_on_missing_key = true # or false
        left_delimiter       = "<<" # or "(("
        right_delimiter      = ">>" # or "))"
        perms                = "600" # or "640"
        uid                  = 1000 # or 0
        gid                  = 1000 # or 0
        splay                = "10s" # or "0s"
        change_script {
          command       = "/bin/reload" # or "/bin/load"
          args          = ["a"] # or ["b"]
          timeout       = "10s" # or "20s"
          fail_on_error = true # or false
        }
        wait {
          min = "2s" # or "3s"
          max = "10s" # or "20s"
        }
      }
      template {
        destination   = "local/c.conf"
        source        = "local/a/c.tpl" # or "local/a/d.tpl"
        change_mode   = "signal" # or "restart"
        change_signal = "SIGINT" # or "sigint" # or "SIGTERM"
        once          = false # or true
      }
      volume_mount {
        volume           = "data" # or "other"
        destination      = "/data" # or "/srv"
        read_only        = true # or false
        propagation_mode = "host-to-task" # or "private"
        selinux_label    = "z" # or "Z"
      }
      volume_mount {
        volume      = "other"
        destination = "/other"
      }
      scaling "cpu" {
        max = 1000 # or 2000
      }
    }
    task "helper" {
      driver = "docker"
      config {
        image = "helper:1"
      }
      lifecycle {
        hook    = "prestart" # or "poststart"
        sidecar = true # or false
      }
      resources {
        cores = 1 # or 2
      }
    }
  }
  group "idle" {
    count = 0 # or 1
    task "app" {
      driver = "docker"
      config {
        image = "app:1" # or "app:2"
      }
    }
  }
  group "bystander" {
    task "app" {
      driver = "docker"
      config {
        image = "app:1"
      }
    }
  }
}
