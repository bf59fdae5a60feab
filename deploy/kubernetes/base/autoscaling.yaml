# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: twintour-worker
  labels:
    app.kubernetes.io/name: twintour
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: twintour-worker
  minReplicas: 1
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 60
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - type: Pods
          value: 1
          periodSeconds: 60
