apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: twintour-nats
spec:
  replicas: 3
  template:
    spec:
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  app.kubernetes.io/name: twintour
                  app.kubernetes.io/component: nats
      containers:
        - name: nats
          env:
            # Named again because a variable can use only those before it, and a patch's variables go first.
            - name: TOKEN
            - name: ROUTES
              value: >-
                ["nats://peer:$(TOKEN)@twintour-nats-0.twintour-nats-peers:6222",
                "nats://peer:$(TOKEN)@twintour-nats-1.twintour-nats-peers:6222",
                "nats://peer:$(TOKEN)@twintour-nats-2.twintour-nats-peers:6222"]
