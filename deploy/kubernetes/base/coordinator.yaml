# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: twintour-coordinator
  labels:
    app.kubernetes.io/name: twintour
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: twintour
      app.kubernetes.io/component: coordinator
---
apiVersion: v1
kind: Service
metadata:
  name: twintour
  labels:
    app.kubernetes.io/name: twintour
    app.kubernetes.io/component: coordinator
spec:
  type: ClusterIP
  selector:
    app.kubernetes.io/name: twintour
    app.kubernetes.io/component: coordinator
  ports:
    - name: http
      port: 8080
      targetPort: http
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: twintour-coordinator
  labels:
    app.kubernetes.io/name: twintour
spec:
  replicas: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: twintour
      app.kubernetes.io/component: coordinator
  template:
    metadata:
      labels:
        app.kubernetes.io/name: twintour
        app.kubernetes.io/component: coordinator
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
      priorityClassName: twintour.twintour-coordinator
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          matchLabelKeys:
            - pod-template-hash
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: twintour
              app.kubernetes.io/component: coordinator
      containers:
        - name: coordinator
          image: twintour:0.1.0
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop:
                - ALL
          args:
            - coordinator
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
              cpu: "2"
              memory: 2Gi
            requests:
              cpu: 250m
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
            - name: TWINTOUR_MAX_BODY_MB
              value: "128"
          lifecycle:
            preStop:
              exec:
                command:
                  - sleep
                  - "5"
