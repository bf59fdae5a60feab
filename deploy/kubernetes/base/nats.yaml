# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: twintour-nats
  labels:
    app.kubernetes.io/name: twintour
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: twintour
      app.kubernetes.io/component: nats
---
apiVersion: v1
kind: Service
metadata:
  name: twintour-nats
  labels:
    app.kubernetes.io/name: twintour
spec:
  selector:
    app.kubernetes.io/name: twintour
    app.kubernetes.io/component: nats
  ports:
    - name: client
      port: 4222
      targetPort: client
---
apiVersion: v1
kind: Service
metadata:
  name: twintour-nats-peers
  labels:
    app.kubernetes.io/name: twintour
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: twintour
    app.kubernetes.io/component: nats
  ports:
    - name: peers
      port: 6222
      targetPort: peers
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: twintour-nats
  labels:
    app.kubernetes.io/name: twintour
spec:
  replicas: 1
  serviceName: twintour-nats-peers
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      app.kubernetes.io/name: twintour
      app.kubernetes.io/component: nats
  template:
    metadata:
      labels:
        app.kubernetes.io/name: twintour
        app.kubernetes.io/component: nats
    spec:
      terminationGracePeriodSeconds: 60
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      priorityClassName: twintour.twintour-nats
      containers:
        - name: nats
          image: nats:2.14-alpine
          command:
            - nats-server
            - --config
            - /etc/nats/nats.conf
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef:
                  fieldPath: metadata.name
            - name: TOKEN
              valueFrom:
                secretKeyRef:
                  name: twintour
                  key: nats-token
            - name: QUOTED_TOKEN
              value: '"$(TOKEN)"'
            - name: GOMEMLIMIT
              value: 921MiB
          ports:
            - name: client
              containerPort: 4222
            - name: peers
              containerPort: 6222
            - name: monitor
              containerPort: 8222
          startupProbe:
            httpGet:
              path: /healthz
              port: monitor
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet:
              path: /healthz?js-enabled-only=true
              port: monitor
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet:
              path: /healthz?js-server-only=true
              port: monitor
            timeoutSeconds: 5
          lifecycle:
            preStop:
              exec:
                command:
                  - sh
                  - -c
                  - nats-server --signal ldm=/data/nats.pid && sleep 2
          resources:
            limits:
              cpu: "2"
              memory: 1Gi
            requests:
              cpu: 250m
              memory: 1Gi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop:
                - ALL
          volumeMounts:
            - name: config
              mountPath: /etc/nats
              readOnly: true
            - name: data
              mountPath: /data
      volumes:
        - name: config
          configMap:
            name: twintour-nats
  volumeClaimTemplates:
    - metadata:
        name: data
        labels:
          app.kubernetes.io/name: twintour
      spec:
        accessModes:
          - ReadWriteOnce
        resources:
          requests:
            storage: 10Gi
