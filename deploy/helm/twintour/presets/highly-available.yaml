# Three brokers on three nodes, each with a copy of every job, a standby coordinator, and at least two workers.
nats:
  replicas: 3
coordinator:
  replicas: 2
autoscaling:
  maxReplicas: 16
  cpu:
    minReplicas: 2
