job "exposed" {
  group "web" {
    network {
      mode = "bridge"
    }
    service {
      name = "web"
      port = "8080"
      tags = ["a"] # or ["b"]
      connect {
        sidecar_service {
        }
      }
      check {
        name     = "alive" # or "up"
        type     = "http"
        path     = "/health" # or "/ready"
        expose   = true # or false
        interval = "10s" # or "20s"
        timeout  = "2s"
        check_restart {
          limit = 2 # or 3
        }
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
