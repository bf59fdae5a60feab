apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: twintour-nats
spec:
  replicas: 1
  serviceName: twintour-nats-peers
  # No broker of a group is healthy until most of them are up.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/component: nats
  template:
    metadata:
      labels:
        app.kubernetes.io/component: nats
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
        fsGroup: 1000
      containers:
        - name: nats
          image: nats:2.14-alpine
          command: [nats-server, --config, /etc/nats/nats.conf]
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: { fieldPath: metadata.name }
            - name: TOKEN
              valueFrom:
                secretKeyRef: { name: twintour, key: nats-token }
            # NATS parses a variable as configuration, so a bare token that starts with digits would be a number.
            - name: QUOTED_TOKEN
              value: '"$(TOKEN)"'
            - name: GOMEMLIMIT
              value: 900MiB
          ports:
            - { name: client, containerPort: 4222 }
            - { name: peers, containerPort: 6222 }
            - { name: monitor, containerPort: 8222 }
          startupProbe:
            httpGet: { path: /healthz, port: monitor }
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: { path: "/healthz?js-enabled-only=true", port: monitor }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: "/healthz?js-server-only=true", port: monitor }
            timeoutSeconds: 5
          resources:
            requests: { cpu: 250m, memory: 1Gi }
            limits: { cpu: "2", memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: config, mountPath: /etc/nats, readOnly: true }
            - { name: data, mountPath: /data }
      volumes:
        - name: config
          configMap:
            name: twintour-nats
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 10Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: twintour-nats
spec:
  selector:
    app.kubernetes.io/component: nats
  ports:
    - { name: client, port: 4222, targetPort: client }
---
apiVersion: v1
kind: Service
metadata:
  name: twintour-nats-peers
spec:
  clusterIP: None
  # The brokers must find each other before any of them is ready.
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/component: nats
  ports:
    - { name: peers, port: 6222, targetPort: peers }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: twintour-nats
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/component: nats
