# The chart's settings and their defaults. values.schema.json rejects unknown keys and wrong types.

image:
  repository: twintour
  # Defaults to the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
# Names of Secrets with registry credentials.
imagePullSecrets: []

# debug, info, warn, error or silent.
logLevel: info

# A Secret with the key http-token, and the broker's login: nats-token, or the keys that externalNats.auth asks for.
# If this is empty, the chart generates the tokens on install and keeps them on upgrade. That needs access to the
# cluster, so name a Secret here if you deploy with `helm template` or Argo CD.
existingSecret: ""

coordinator:
  # One coordinator leads. The others stand by, and serve the API too.
  replicas: 1
  # The largest upload. It is held in memory several times over while it is parsed and stored.
  maxBodyMb: 128
  # How many jobs of similar size run at once.
  maxJobs: 8
  # How long a finished job is kept.
  retention: 7d
  resources:
    requests: { cpu: 250m, memory: 2Gi }
    limits: { cpu: "2", memory: 2Gi }
  # More variables, in the form of a container's `env`.
  extraEnv: []
  # An existing PriorityClass, in place of the chart's.
  priorityClassName: ""
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

worker:
  # Solving threads in each worker. With 0, a worker starts one thread for each core of its CPU limit.
  threads: 0
  # Reserve whole cores: in each generation, every worker waits for the slowest.
  resources:
    requests: { cpu: "1", memory: 2Gi }
    limits: { cpu: "1", memory: 2Gi }
  # The number of workers when autoscaling.mode is none.
  replicas: 2
  extraEnv: []
  priorityClassName: ""
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

autoscaling:
  # cpu: a HorizontalPodAutoscaler, which needs the metrics server.
  # keda: follows the number of unfinished jobs, down to zero workers. It needs KEDA and Prometheus.
  # none: a fixed number of workers.
  mode: cpu
  maxReplicas: 8
  cpu:
    minReplicas: 1
    targetUtilization: 60
  keda:
    minReplicas: 0
    # Workers to run for each queued or running job. It may be a fraction.
    workersPerJob: 2
    # Seconds without any job before the last worker stops.
    cooldownSeconds: 300
    # The Prometheus that scrapes the coordinators, such as http://prometheus-operated.monitoring:9090.
    prometheusUrl: ""
    # If Prometheus needs a login: a TriggerAuthentication, and its kind of login, such as bearer.
    authenticationRef: ""
    authModes: ""

# The chart's own broker. It is left out when externalNats.url is set.
nats:
  # 1, 3 or 5. Each broker of a group runs on its own node and keeps a copy of every job.
  replicas: 1
  # The pods' hooks need a shell, so use an Alpine image. The configuration needs NATS 2.10 or later.
  image: nats:2.14-alpine
  storage:
    # Kubernetes does not let either of these change after the install.
    size: 10Gi
    # Empty for the cluster's default StorageClass.
    className: ""
  # A Secret with tls.crt, tls.key and ca.crt. It turns TLS on, for clients and between brokers.
  tlsSecret: ""
  resources:
    requests: { cpu: 250m, memory: 1Gi }
    limits: { cpu: "2", memory: 1Gi }
  priorityClassName: ""
  podAnnotations: {}
  podLabels: {}
  nodeSelector: {}
  tolerations: []
  # For a group of brokers, this replaces the rule that keeps them on different nodes.
  affinity: {}

# A broker that you run yourself, with JetStream.
externalNats:
  # nats://HOST:PORT or tls://HOST:PORT, with commas between several.
  url: ""
  # The login, and its keys in existingSecret: none, token (nats-token), password (nats-user and nats-password),
  # or creds (nats.creds).
  auth: none
  # The JetStream domain that holds the store, if the broker is a leaf node.
  domain: ""

# TLS settings of coordinators and workers, for either kind of broker.
clientTls:
  # A Secret with ca.crt, the authority that signed the broker's certificate. Defaults to nats.tlsSecret.
  caSecret: ""
  # A Secret with tls.crt and tls.key, a client certificate. The chart's own broker then requires one.
  certificateSecret: ""

# The Service of the API and the dashboard.
service:
  type: ClusterIP
  port: 8080
  annotations: {}

ingress:
  enabled: false
  className: ""
  host: ""
  # A Secret with the host's certificate.
  tlsSecret: ""
  annotations: {}

priorityClasses:
  # PriorityClasses are cluster-wide. If you may not create them, name existing ones in each priorityClassName.
  create: true

networkPolicy:
  enabled: true
  # More NetworkPolicy peers that may reach the API and the metrics. Pods of this namespace always may, and so may
  # those of namespaces with the label twintour-client=true.
  httpFrom: []

# The first two need the Prometheus Operator. `labels` must match what Prometheus or Grafana selects.
monitoring:
  serviceMonitor:
    enabled: false
    interval: 15s
    labels: {}
  alerts:
    enabled: false
    labels: {}
  # A ConfigMap for Grafana's dashboard sidecar.
  dashboard:
    enabled: false
    labels: { grafana_dashboard: "1" }
