# Submits 500 random cities, waits, and prints the result to its log.
apiVersion: batch/v1
kind: Job
metadata:
  name: twintour-example
  namespace: twintour
spec:
  backoffLimit: 2
  ttlSecondsAfterFinished: 3600
  template:
    metadata:
      labels:
        # The network policies let pods with this name reach the broker.
        app.kubernetes.io/name: twintour
        app.kubernetes.io/component: client
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: solve
          image: twintour:0.1.0
          command:
            - sh
            - -c
            - twintour generate --cities 500 --seed 1 | twintour solve - --nats nats://twintour-nats:4222 --json
          env:
            - name: TWINTOUR_NATS_TOKEN
              valueFrom:
                secretKeyRef: { name: twintour, key: nats-token }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { cpu: "1", memory: 256Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
