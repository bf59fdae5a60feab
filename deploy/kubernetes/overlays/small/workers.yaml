apiVersion: apps/v1
kind: Deployment
metadata:
  name: twintour-worker
spec:
  template:
    spec:
      containers:
        - name: worker
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { cpu: "1", memory: 1Gi }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: twintour-worker
spec:
  maxReplicas: 4
