{{/* `helm test` runs this Job. It solves 500 random cities on the cluster, and prints the result to its log. */}}
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "twintour.metadata" (list . "-example") | nindent 2 }}
  annotations:
    helm.sh/hook: test
spec:
  backoffLimit: 2
  activeDeadlineSeconds: 900
  ttlSecondsAfterFinished: 3600
  template:
    metadata:
      # The network policies let pods with this name label reach the broker.
      labels:
        {{- include "twintour.selector" (list . "client") | nindent 8 }}
    spec:
      restartPolicy: Never
      {{- include "twintour.clientPod" . | nindent 6 }}
      {{- range $field, $value := pick .Values.coordinator "nodeSelector" "tolerations" }}
      {{- if $value }}{{ dict $field $value | toYaml | nindent 6 }}{{ end }}
      {{- end }}
      containers:
        - name: solve
          {{- include "twintour.clientContainer" . | nindent 10 }}
          command:
            - sh
            - -c
            - |
              # The Job may start before the broker does.
              until twintour jobs list > /dev/null; do sleep 2; done
              twintour generate --cities 500 --seed 1 | twintour solve - --nats "$TWINTOUR_NATS_URL" --json
          env:
            {{- range $variable, $value := include "twintour.connection" . | fromYaml }}
            - { name: {{ $variable }}, value: {{ $value | quote }} }
            {{- end }}
            {{- with include "twintour.natsLogin" . }}{{ nindent 12 . }}{{ end }}
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { cpu: "1", memory: 256Mi }
