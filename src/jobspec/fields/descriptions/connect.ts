import * as connect from "../connect.js";
import * as gateway from "../gateway.js";

export const CONNECT_TABLES = [
  [
    connect.CONNECT,
    `gateway | Makes the service a gateway of the mesh.
     native | Says that the task speaks to the mesh itself, with no proxy. | false
     sidecar_service | Puts a proxy beside the service.
     sidecar_task | Changes the task that runs the proxy.`,
  ],
  [
    connect.SIDECAR_SERVICE,
    `disable_default_tcp_check | Leaves out Consul's own check of the proxy. | false
     meta | Labels that are stored with the proxy's service.
     port | The label of the proxy's port. | | <port>
     proxy | What the proxy listens to and connects to.
     tags | The tags of the proxy's service.`,
  ],
  [
    connect.SIDECAR_PROXY,
    `config | Settings that Nomad hands to Consul unread.
     expose | Paths that can be reached from outside the mesh.
     local_service_address | Where the proxy finds the service. | "127.0.0.1"
     local_service_port | The port on which the proxy finds the service.
     transparent_proxy | Sends the group's traffic through the proxy by itself.
     upstreams | A service of the mesh that this one calls.`,
  ],
  [
    connect.UPSTREAM,
    `config | Settings that Nomad hands to Consul unread.
     datacenter | The Consul datacenter of the other service.
     destination_name | The name of the other service.
     destination_namespace | Its Consul namespace.
     destination_partition | Its Consul partition.
     destination_peer | The peered cluster that has it.
     destination_type | Whether the name is a service or a stored query. | "service" | service prepared_query
     local_bind_address | The address on which the task reaches it. | "127.0.0.1"
     local_bind_port | The port on which the task reaches it.
     local_bind_socket_mode | The mode of the socket file, in octal.
     local_bind_socket_path | A socket file to reach it by, in place of a port.
     mesh_gateway | How calls to another datacenter travel.`,
  ],
  [connect.MESH_GATEWAY, `mode | Which side's gateway a call goes to first. | | local remote none`],
  [connect.EXPOSE, `path | One path to expose.`],
  [
    connect.EXPOSE_PATH,
    `listener_port | The label of the port on which it is offered. | | <port>
     local_path_port | The port on which the service answers it.
     path | The HTTP path.
     protocol | What the listener speaks. | "http" | http http2`,
  ],
  [
    connect.TRANSPARENT_PROXY,
    `exclude_inbound_ports | Ports whose incoming traffic bypasses the proxy. | | <port>
     exclude_outbound_cidrs | Address ranges that are reached without the proxy.
     exclude_outbound_ports | Ports that are reached without the proxy.
     exclude_uids | Users whose traffic bypasses the proxy.
     no_dns | Does not make Consul the group's name server. | false
     outbound_port | The port on which the proxy takes outgoing traffic. | 15001
     uid | The user that the proxy runs as. | "101"`,
  ],
  [
    gateway.GATEWAY,
    `ingress | Lets traffic from outside into the mesh.
     mesh | Carries traffic between datacenters.
     proxy | The settings of the gateway's Envoy.
     terminating | Lets the mesh call services outside it.`,
  ],
  [
    gateway.GATEWAY_PROXY,
    `config | Settings that Nomad hands to Consul unread.
     connect_timeout | How long a connection to a service may take. | "5s"
     envoy_dns_discovery_type | How Envoy resolves host names. | | STRICT_DNS LOGICAL_DNS
     envoy_gateway_bind_addresses | A further address to listen on.
     envoy_gateway_bind_tagged_addresses | Also listens on the service's tagged addresses. | false
     envoy_gateway_no_default_bind | Does not listen on the service's own address. | false`,
  ],
  [
    gateway.BIND_ADDRESS,
    `address | The address to listen on.
     port | The port to listen on.`,
  ],
  [
    gateway.INGRESS,
    `listener | A port on which the gateway takes traffic.
     tls | TLS for all the listeners.`,
  ],
  [
    gateway.INGRESS_LISTENER,
    `port | The number of the port.
     protocol | What the listener speaks. | "tcp" | tcp http http2 grpc
     service | A service that the listener leads to.`,
  ],
  [
    gateway.INGRESS_SERVICE,
    `hosts | The host names whose requests go to this service.
     max_concurrent_requests | How many requests may be under way at once.
     max_connections | How many connections may be open at once.
     max_pending_requests | How many requests may wait for a connection.
     name | The name of the service, or \`*\` for all.
     request_headers | Changes to the headers of requests.
     response_headers | Changes to the headers of responses.
     tls | TLS for this service alone.`,
  ],
  [
    gateway.HEADER_MODIFIERS,
    `add | Headers to add beside any of the same name.
     remove | Headers to take out.
     set | Headers to put in place of any of the same name.`,
  ],
  [
    gateway.GATEWAY_TLS,
    `cipher_suites | The ciphers that are allowed up to TLS 1.2.
     enabled | Whether the listeners speak TLS. | false
     sds | Takes the certificate from a secret discovery service.
     tls_max_version | The newest TLS that is allowed. | | TLS_AUTO TLSv1_0 TLSv1_1 TLSv1_2 TLSv1_3
     tls_min_version | The oldest TLS that is allowed. | | TLS_AUTO TLSv1_0 TLSv1_1 TLSv1_2 TLSv1_3`,
  ],
  [
    gateway.GATEWAY_SDS,
    `cert_resource | The name of the certificate there.
     cluster_name | Envoy's name for the service that has it.`,
  ],
  [gateway.TERMINATING, `service | A service outside the mesh that the gateway stands for.`],
  [
    gateway.LINKED_SERVICE,
    `ca_file | The authority by which its certificate is checked.
     cert_file | The certificate that the gateway shows it.
     key_file | The key of that certificate.
     name | The name of the service.
     sni | The name to ask for in the TLS handshake.`,
  ],
] as const;
