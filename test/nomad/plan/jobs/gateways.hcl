job "gateways" {
  group "in" {
    network {
      mode = "bridge"
    }
    service {
      name = "in" # or "entry"
      port = "8080" # or "8081"
      connect {
        gateway {
          proxy {
            connect_timeout               = "1s" # or "2s"
            envoy_dns_discovery_type      = "STRICT_DNS" # or "LOGICAL_DNS"
            envoy_gateway_no_default_bind = true
            envoy_gateway_bind_addresses "all" {
              address = "0.0.0.0" # or "127.0.0.1"
              port    = 8080 # or 8081
            }
            config {
              a = "1" # or "2"
            }
          }
          ingress {
            tls {
              enabled         = true # or false
              tls_min_version = "TLSv1_2" # or "TLSv1_3"
              sds {
                cluster_name  = "a" # or "b"
                cert_resource = "a"
              }
            }
            listener {
              port     = 8080 # or 8081
              protocol = "http" # or "http2"
              service {
                name            = "web" # or "api"
                hosts           = ["a.example.com"] # or ["b.example.com"]
                max_connections = 10 # or 20
                request_headers {
                  remove = ["a"] # or ["b"]
                }
                response_headers {
                  remove = ["a"] # or ["b"]
                }
              }
            }
          }
        }
      }
    }
  }
  group "out" {
    network {
      mode = "bridge"
    }
    service {
      name = "out"
      connect {
        gateway {
          proxy {
          }
          terminating {
            service {
              name    = "db" # or "store"
              ca_file = "/a.pem" # or "/b.pem"
              sni     = "a" # or "b"
            }
            service {
              name = "cache"
            }
          }
        }
      }
    }
  }
  group "across" {
    network {
      mode = "bridge"
      port "wan" {
      }
    }
    service {
      name = "across"
      port = "wan"
      connect {
        gateway {
          proxy {
          }
          mesh {
          }
        }
      }
    }
  }
}
