# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: twintour-worker
  labels:
    app.kubernetes.io/name: twintour
spec:
  maxUnavailable: 100%
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: twintour
      app.kubernetes.io/component: worker
---
apiVersion: v1
kind: Service
metadata:
  name: twintour-worker
  labels:
    app.kubernetes.io/name: twintour
    app.kubernetes.io/component: worker
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: twintour
    app.kubernetes.io/component: worker
  ports:
    - name: http
      port: 8080
      targetPort: http
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: twintour-worker
  labels:
    app.kubernetes.io/name: twintour
spec:
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxUnavailable: 100%
      maxSurge: 0
  selector:
    matchLabels:
      app.kubernetes.io/name: twintour
      app.kubernetes.io/component: worker
  template:
    metadata:
      labels:
        app.kubernetes.io/name: twintour
        app.kubernetes.io/component: worker
    spec:
      terminationGracePeriodSeconds: 30
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      priorityClassName: twintour.twintour-worker
      containers:
        - name: worker
          image: twintour:0.1.0
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop:
                - ALL
          args:
            - worker
          ports:
            - name: http
              containerPort: 8080
          startupProbe:
            httpGet:
              path: /healthz
              port: http
            periodSeconds: 2
            failureThreshold: 30
          livenessProbe:
            httpGet:
              path: /healthz
              port: http
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet:
              path: /readyz
              port: http
            periodSeconds: 5
            timeoutSeconds: 3
          resources:
            limits:
              cpu: "1"
              memory: 2Gi
            requests:
              cpu: "1"
              memory: 2Gi
          envFrom:
            - configMapRef:
                name: twintour
          env:
            - name: TWINTOUR_NATS_TOKEN
              valueFrom:
                secretKeyRef:
                  name: twintour
                  key: nats-token
            - name: TWINTOUR_HTTP_TOKEN
              valueFrom:
                secretKeyRef:
                  name: twintour
                  key: http-token
            - name: TWINTOUR_THREADS
              valueFrom:
                resourceFieldRef:
                  resource: limits.cpu
