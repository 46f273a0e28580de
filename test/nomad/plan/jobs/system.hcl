job "agent" {
  type     = "system" # or "service"
  priority = 80 # or 90
  update {
    stagger = "10s" # or "20s"
  }
  group "agent" {
    network {
      port "metrics" {
        static           = 9100 # or 9101
        ignore_collision = true # or false
      }
    }
    task "plugin" {
      driver       = "docker"
      kill_timeout = "10s" # or "20s"
      config {
        image = "plugin:1" # or "plugin:2"
      }
      csi_plugin {
        id                     = "disks" # or "drives"
        type                   = "node" # or "monolith"
        mount_dir              = "/a" # or "/b"
        stage_publish_base_dir = "/local/a" # or "/local/b"
        health_timeout         = "40s" # or "50s"
      }
      resources {
        network {
          port "old" { # or port "older" {
          }
        }
      }
    }
  }
}
