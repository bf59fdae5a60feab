{{/*
Brokers rank above coordinators, and both above workers, so that a pending worker never keeps the place of a pod that
restarts. Workers also rank below other pods of the cluster, but not below -10, where the Cluster Autoscaler would stop
adding nodes for them.
*/}}
{{- if .Values.priorityClasses.create }}
{{- range $component, $priority := dict "nats" 2000 "coordinator" 1000 "worker" -5 }}
{{- $isUnused := or (get $.Values $component).priorityClassName (and (eq $component "nats") $.Values.externalNats.url) }}
{{- if not $isUnused }}
---
apiVersion: scheduling.k8s.io/v1
kind: PriorityClass
metadata:
  name: {{ include "twintour.priorityClassName" (list $ $component) }}
  labels:
    {{- include "twintour.labels" $ | nindent 4 }}
value: {{ $priority }}
preemptionPolicy: {{ ternary "Never" "PreemptLowerPriority" (eq $component "worker") }}
description: The priority of twintour's {{ $component }} pods.
{{- end }}
{{- end }}
{{- end }}
