apiVersion: apps/v1
kind: Deployment
metadata:
  name: twintour-coordinator
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels:
        app.kubernetes.io/component: coordinator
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
        - name: coordinator
          image: twintour:0.1.0
          args: [coordinator]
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
            # An upload is held in memory several times over while it is read and stored.
            - name: TWINTOUR_MAX_BODY_MB
              value: "128"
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
          # Requests still arrive for a moment after a pod is told to stop, until every node has heard of it.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          resources:
            requests: { cpu: 500m, memory: 2Gi }
            limits: { cpu: "2", memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
---
apiVersion: v1
kind: Service
metadata:
  name: twintour
spec:
  selector:
    app.kubernetes.io/component: coordinator
  ports:
    - { name: http, port: 8080, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: twintour-coordinator
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: coordinator
