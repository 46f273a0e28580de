job "nightly" {
  type = "batch"
  periodic {
    crons            = ["0 0 29 2 *"] # or ["0 1 29 2 *"]
    prohibit_overlap = true # or false
    time_zone        = "Europe/Paris" # or "UTC"
  }
  group "run" {
    task "app" {
      driver = "docker"
      config {
        image = "app:1" # or "app:2"
      }
    }
  }
}
