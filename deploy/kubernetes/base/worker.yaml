apiVersion: apps/v1
kind: Deployment
metadata:
  name: twintour-worker
spec:
  # No replicas here: the autoscaler owns that number, and each apply would reset it.
  selector:
    matchLabels:
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels:
        app.kubernetes.io/component: worker
    spec:
      terminationGracePeriodSeconds: 30
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: worker
          image: twintour:0.1.0
          args: [worker]
          envFrom:
            - configMapRef:
                name: twintour
          env:
            - name: TWINTOUR_NATS_TOKEN
              valueFrom:
                secretKeyRef: { name: twintour, key: nats-token }
            - name: TWINTOUR_HTTP_TOKEN
              valueFrom:
                secretKeyRef: { name: twintour, key: http-token }
            - name: TWINTOUR_THREADS
              valueFrom:
                resourceFieldRef: { resource: limits.cpu }
          ports:
            - { name: http, containerPort: 8080 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          # Whole cores, all reserved: in lockstep every worker waits for the slowest.
          resources:
            requests: { cpu: "2", memory: 2Gi }
            limits: { cpu: "2", memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
---
# Lets Prometheus find each worker.
apiVersion: v1
kind: Service
metadata:
  name: twintour-worker
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/component: worker
  ports:
    - { name: http, port: 8080, targetPort: http }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: twintour-worker
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: twintour-worker }
  minReplicas: 1
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 60 }
  behavior:
    # Each change makes running jobs repeat a generation, so workers leave slowly.
    scaleDown:
      stabilizationWindowSeconds: 300
      policies:
        - { type: Pods, value: 1, periodSeconds: 60 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: twintour-worker
spec:
  maxUnavailable: 25%
  selector:
    matchLabels:
      app.kubernetes.io/component: worker
