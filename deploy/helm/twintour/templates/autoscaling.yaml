{{/* Scales the workers, by their CPU use or by the number of unfinished jobs. */}}

{{/* Each change makes running jobs repeat a generation, so workers leave slowly. */}}
{{- define "twintour.scalingBehavior" -}}
behavior:
  scaleDown:
    stabilizationWindowSeconds: 300
    policies:
      - { type: Pods, value: 1, periodSeconds: 60 }
{{- end }}

{{- with .Values.autoscaling }}
{{- if eq .mode "cpu" }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "twintour.metadata" (list $ "-worker") | nindent 2 }}
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: {{ include "twintour.name" $ }}-worker }
  minReplicas: {{ .cpu.minReplicas }}
  maxReplicas: {{ .maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: {{ .cpu.targetUtilization }} }
  {{- include "twintour.scalingBehavior" $ | nindent 2 }}
{{- else if eq .mode "keda" }}
{{- $series := include "twintour.seriesMatchers" $ }}
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "twintour.metadata" (list $ "-worker") | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ include "twintour.name" $ }}-worker
  minReplicaCount: {{ .keda.minReplicas }}
  maxReplicaCount: {{ .maxReplicas }}
  pollingInterval: 10
  cooldownPeriod: {{ .keda.cooldownSeconds | int }}
  advanced:
    horizontalPodAutoscalerConfig:
      {{- include "twintour.scalingBehavior" $ | nindent 6 }}
  triggers:
    - type: prometheus
      metadata:
        serverAddress: {{ .keda.prometheusUrl | quote }}
        # The number of workers: workersPerJob for each unfinished job, or what one job requires, if that is more.
        # A standby reports no jobs, so the result is empty without a leader. KEDA takes that as an error, not as zero.
        query: |-
          ceil(max(
            (
              sum without (state) (twintour_jobs{ {{- $series }},state=~"queued|running"}) * {{ .keda.workersPerJob }}
                > twintour_required_workers{ {{- $series -}} }
              or twintour_required_workers{ {{- $series -}} }
            )
            and twintour_leader{ {{- $series -}} } == 1
          ))
        threshold: "1"
        ignoreNullValues: "false"
        {{- with .keda.authModes }}
        authModes: {{ . | quote }}
        {{- end }}
      {{- with .keda.authenticationRef }}
      authenticationRef:
        name: {{ . | quote }}
      {{- end }}
{{- end }}
{{- end }}
