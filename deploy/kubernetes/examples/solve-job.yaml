# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: batch/v1
kind: Job
metadata:
  name: twintour-example
  namespace: twintour
  labels:
    app.kubernetes.io/name: twintour
spec:
  backoffLimit: 2
  activeDeadlineSeconds: 900
  ttlSecondsAfterFinished: 3600
  template:
    metadata:
      labels:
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
        fsGroup: 1000
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: solve
          image: twintour:0.1.0
          imagePullPolicy: IfNotPresent
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop:
                - ALL
          command:
            - sh
            - -c
            - |
              # The Job may start before the broker does.
              until twintour jobs list > /dev/null; do sleep 2; done
              twintour generate --cities 500 --seed 1 | twintour solve - --nats "$TWINTOUR_NATS_URL" --json
          env:
            - name: TWINTOUR_NATS_URL
              value: nats://twintour-nats:4222
            - name: TWINTOUR_NATS_TOKEN
              valueFrom:
                secretKeyRef:
                  name: twintour
                  key: nats-token
          resources:
            requests:
              cpu: 100m
              memory: 256Mi
            limits:
              cpu: "1"
              memory: 256Mi
