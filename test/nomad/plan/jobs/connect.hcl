job "mesh" {
  group "web" {
    network {
      mode = "bridge"
      port "metrics" {
      }
      port "other" {
      }
    }
    service {
      name = "web" # or "front"
      port = "8080" # or "8081"
      tags = ["a"] # or ["b"]
      connect {
        sidecar_service {
          tags                      = ["a"] # or ["b"]
          disable_default_tcp_check = true # or false
          meta {
            a = "1" # or "2"
          }
          proxy {
            local_service_address = "127.0.0.2" # or "127.0.0.3"
            local_service_port    = 8080 # or 8081
            config {
              protocol = "http" # or "grpc"
            }
            upstreams {
              destination_name   = "db" # or "store"
              local_bind_port    = 5432 # or 5433
              local_bind_address = "127.0.0.2" # or "127.0.0.3"
              datacenter         = "dc1" # or "dc2"
              config {
                connect_timeout_ms = 100 # or 200
              }
              mesh_gateway {
                mode = "local" # or "remote"
              }
            }
            upstreams {
              destination_name = "cache"
              local_bind_port  = 6379
            }
            expose {
              path {
                path            = "/metrics" # or "/stats"
                protocol        = "http" # or "http2"
                local_path_port = 9000 # or 9001
                listener_port   = "metrics" # or "other"
              }
            }
            transparent_proxy {
              no_dns        = true # or false
              outbound_port = 15002 # or 15003
            }
          }
        }
        sidecar_task {
          user           = "envoy" # or "nobody"
          kill_signal    = "SIGINT" # or "SIGTERM"
          kill_timeout   = "10s" # or "20s"
          shutdown_delay = "5s" # or "6s"
          config {
            image = "envoy:1" # or "envoy:2"
          }
          env {
            A = "1" # or "2"
          }
          meta {
            a = "1" # or "2"
          }
          logs {
            max_files = 3 # or 4
          }
          resources {
            cpu    = 300 # or 400
            memory = 200 # or 256
          }
        }
      }
      check {
        name     = "alive" # or "up"
        type     = "http"
        path     = "/health" # or "/ready"
        port     = "other" # or "metrics"
        expose   = true # or false
        interval = "10s" # or "20s"
        timeout  = "2s"
      }
      check {
        name     = "open"
        type     = "http"
        port     = "metrics"
        path     = "/open" # or "/shut"
        interval = "10s"
        timeout  = "2s"
      }
    }
    task "app" {
      driver = "docker"
      config {
        image = "app:1"
      }
    }
  }
  group "native" {
    network {
      port "http" {
      }
      port "admin" {
      }
    }
    service {
      name = "native" # or "aware"
      port = "http" # or "admin"
      task = "app"
      connect {
        native = true
      }
    }
    task "app" {
      driver = "docker"
      config {
        image = "app:1"
      }
    }
  }
}
