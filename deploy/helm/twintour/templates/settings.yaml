{{/* The variables that coordinators and workers share, and the generated tokens. */}}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "twintour.metadata" (list . "") | nindent 2 }}
data:
  {{- include "twintour.settings" . | nindent 2 }}
{{- if not .Values.existingSecret }}
{{- $stored := (lookup "v1" "Secret" .Release.Namespace (include "twintour.name" .)).data | default dict }}
---
apiVersion: v1
kind: Secret
metadata:
  {{- include "twintour.metadata" (list . "") | nindent 2 }}
data:
  {{- range list "http-token" "nats-token" }}
  {{ . }}: {{ get $stored . | default (randAlphaNum 40 | b64enc) | quote }}
  {{- end }}
{{- end }}
