{{/* The workers. They store nothing, so any number of them may stop at once: jobs wait, and then continue. */}}
{{- $component := list . "worker" }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "twintour.metadata" (list . "-worker") | nindent 2 }}
spec:
  {{- if eq .Values.autoscaling.mode "none" }}
  replicas: {{ .Values.worker.replicas }}
  {{- end }}
  # Pending workers count as unavailable, so any lower limit would stall an upgrade on a full cluster.
  strategy:
    type: RollingUpdate
    rollingUpdate: { maxUnavailable: 100%, maxSurge: 0 }
  selector:
    matchLabels:
      {{- include "twintour.selector" $component | nindent 6 }}
  template:
    metadata:
      {{- include "twintour.podMetadata" $component | nindent 6 }}
    spec:
      terminationGracePeriodSeconds: 30
      {{- include "twintour.clientPod" . | nindent 6 }}
      {{- include "twintour.scheduling" $component | trim | nindent 6 }}
      containers:
        - name: worker
          {{- include "twintour.serviceContainer" $component | nindent 10 }}
            - name: TWINTOUR_THREADS
              {{- if .Values.worker.threads }}
              value: {{ .Values.worker.threads | quote }}
              {{- else }}
              valueFrom:
                resourceFieldRef: { resource: limits.cpu }
              {{- end }}
            {{- with .Values.worker.extraEnv }}{{ toYaml . | nindent 12 }}{{ end }}
---
# Lets Prometheus find each worker.
apiVersion: v1
kind: Service
metadata:
  {{- include "twintour.metadata" (list . "-worker") | nindent 2 }}
    app.kubernetes.io/component: worker
spec:
  clusterIP: None
  selector:
    {{- include "twintour.selector" $component | nindent 4 }}
  ports:
    - { name: http, port: 8080, targetPort: http }
---
# Allows every eviction: any lower limit would block a drain while workers are pending. The budget still exists because
# `kubectl apply` deletes nothing, and so this is what replaces the stricter one of version 0.1.0.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "twintour.metadata" (list . "-worker") | nindent 2 }}
spec:
  maxUnavailable: 100%
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "twintour.selector" $component | nindent 6 }}
