{{/* The scrape configuration and alert rules for the Prometheus Operator, and the Grafana dashboard. */}}
{{- with .Values.monitoring }}
{{- if .serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  {{- include "twintour.metadata" (list $ "") | nindent 2 }}
    {{- with .serviceMonitor.labels }}{{ toYaml . | nindent 4 }}{{ end }}
spec:
  selector:
    matchLabels:
      {{- include "twintour.releaseSelector" $ | nindent 6 }}
    matchExpressions:
      - { key: app.kubernetes.io/component, operator: In, values: [coordinator, worker] }
  endpoints:
    - port: http
      path: /metrics
      interval: {{ .serviceMonitor.interval }}
      authorization:
        credentials: { name: {{ include "twintour.secretName" $ | quote }}, key: http-token }
{{- end }}
{{- if .alerts.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "twintour.metadata" (list $ "") | nindent 2 }}
    {{- with .alerts.labels }}{{ toYaml . | nindent 4 }}{{ end }}
spec:
  {{- $.Files.Get "files/alerts.yaml" | replace `job=~"twintour(-worker)?"` (include "twintour.seriesMatchers" $) | trim | nindent 2 }}
{{- end }}
{{- if .dashboard.enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "twintour.metadata" (list $ "-dashboard") | nindent 2 }}
    {{- with .dashboard.labels }}{{ toYaml . | nindent 4 }}{{ end }}
data:
  twintour.json: {{ $.Files.Get "files/dashboard.json" | quote }}
{{- end }}
{{- end }}
