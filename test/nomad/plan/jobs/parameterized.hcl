job "convert" {
  type = "batch"
  parameterized {
    payload       = "optional" # or "required"
    meta_optional = ["a"] # or ["b"]
  }
  group "run" {
    task "app" {
      driver = "docker"
      config {
        image = "app:1" # or "app:2"
      }
      dispatch_payload {
        file = "a.json" # or "b.json"
      }
    }
  }
}
