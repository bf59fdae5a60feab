apiVersion: apps/v1
kind: Deployment
metadata:
  name: twintour-coordinator
spec:
  replicas: 2
  template:
    spec:
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: twintour
              app.kubernetes.io/component: coordinator
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: twintour-worker
spec:
  minReplicas: 2
  maxReplicas: 16
