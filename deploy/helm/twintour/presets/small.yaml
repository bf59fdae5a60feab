# One broker, one coordinator, and up to four workers of one core and 1 GiB.
worker:
  resources:
    requests: { memory: 1Gi }
    limits: { memory: 1Gi }
autoscaling:
  maxReplicas: 4
