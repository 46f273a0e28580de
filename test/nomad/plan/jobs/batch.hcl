job "report" {
  type = "batch"
  group "report" {
    count = 2 # or 3
    reschedule {
      attempts = 2 # or 3
      interval = "12h" # or "6h"
    }
    volume "disk" {
      type            = "csi"
      source          = "disk"
      access_mode     = "multi-node-multi-writer" # or "multi-node-single-writer"
      attachment_mode = "file-system"
      mount_options {
        fs_type     = "ext4" # or "xfs"
        mount_flags = ["noatime"] # or ["sync"]
      }
    }
    task "app" {
      driver = "docker"
      config {
        image = "report:1" # or "report:2"
      }
      secret "db" { # or secret "store" {
        provider = "nomad"
        path     = "db" # or "store"
        config {
          namespace = "default" # or "other"
        }
      }
      vault {
        policies               = ["app"] # or ["app", "default"]
        role                   = "a" # or "b"
        env                    = false # or true
        disable_file           = true # or false
        change_mode            = "signal" # or "noop"
        change_signal          = "SIGINT" # or "SIGTERM" # or "sigint"
        allow_token_expiration = true # or false
      }
    }
  }
}
