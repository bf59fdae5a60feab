{{/* The coordinators, and the Service of the API and the dashboard. */}}
{{- $component := list . "coordinator" }}
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "twintour.metadata" (list . "-coordinator") | nindent 2 }}
spec:
  replicas: {{ .Values.coordinator.replicas }}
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
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          # Pods that an upgrade is about to replace do not count.
          matchLabelKeys: [pod-template-hash]
          labelSelector:
            matchLabels:
              {{- include "twintour.selector" $component | nindent 14 }}
      containers:
        - name: coordinator
          {{- include "twintour.serviceContainer" $component | nindent 10 }}
            - name: TWINTOUR_MAX_BODY_MB
              value: {{ .Values.coordinator.maxBodyMb | quote }}
            {{- with .Values.coordinator.extraEnv }}{{ toYaml . | nindent 12 }}{{ end }}
          # Requests keep arriving for a moment after a pod is told to stop, until every node has updated its routes.
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
---
apiVersion: v1
kind: Service
metadata:
  {{- include "twintour.metadata" (list . "") | nindent 2 }}
    app.kubernetes.io/component: coordinator
  {{- with .Values.service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "twintour.selector" $component | nindent 4 }}
  ports:
    - { name: http, port: {{ .Values.service.port }}, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "twintour.metadata" (list . "-coordinator") | nindent 2 }}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "twintour.selector" $component | nindent 6 }}
