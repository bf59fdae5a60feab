{{/* Names, labels and pod settings that several templates share. Those that take a list expect (list $ COMPONENT). */}}

{{/* The prefix of every object's name. It is short enough to leave room for the longest suffix. */}}
{{- define "twintour.name" -}}
{{- $name := ternary .Release.Name (printf "%s-twintour" .Release.Name) (contains "twintour" .Release.Name) -}}
{{- if gt (len $name) 40 -}}
{{- printf "%s-%s" (trunc 33 $name | trimSuffix "-") (sha256sum $name | trunc 6) -}}
{{- else -}}
{{- $name -}}
{{- end -}}
{{- end }}

{{- define "twintour.secretName" -}}
{{ .Values.existingSecret | default (include "twintour.name" .) }}
{{- end }}

{{- define "twintour.releaseSelector" -}}
app.kubernetes.io/name: twintour
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "twintour.selector" -}}
{{ include "twintour.releaseSelector" (first .) }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "twintour.labels" -}}
{{ include "twintour.releaseSelector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}

{{/* An object's name, namespace and labels. It expects (list $ NAME_SUFFIX). More labels may follow it. */}}
{{- define "twintour.metadata" -}}
{{- $ := first . -}}
name: {{ include "twintour.name" $ }}{{ last . }}
namespace: {{ $.Release.Namespace | quote }}
labels:
  {{- include "twintour.labels" $ | nindent 2 }}
{{- end }}

{{/* PriorityClasses are cluster-wide, so their names include the namespace. */}}
{{- define "twintour.priorityClassName" -}}
{{- $ := first . -}}
{{ $.Release.Namespace }}.{{ include "twintour.name" $ }}-{{ last . }}
{{- end }}

{{/* A pod's labels and annotations. A change of configuration changes the checksum, and so replaces the pods. */}}
{{- define "twintour.podMetadata" -}}
{{- $ := first . -}}
{{- $values := get $.Values (last .) -}}
{{- $configuration := ternary "twintour.natsFiles" "twintour.settings" (eq (last .) "nats") -}}
labels:
  {{- include "twintour.selector" . | nindent 2 }}
  {{- with $values.podLabels }}{{ toYaml . | nindent 2 }}{{ end }}
annotations:
  checksum/config: {{ include $configuration $ | sha256sum | quote }}
  {{- with $values.podAnnotations }}{{ toYaml . | nindent 2 }}{{ end }}
{{- end }}

{{/* Where a component's pods may run, and which pods they may preempt. */}}
{{- define "twintour.scheduling" -}}
{{- $ := first . -}}
{{- $values := get $.Values (last .) -}}
{{- $chartClass := ternary (include "twintour.priorityClassName" .) "" $.Values.priorityClasses.create -}}
{{- $fields := pick $values "nodeSelector" "tolerations" "affinity" -}}
{{- $_ := set $fields "priorityClassName" ($values.priorityClassName | default $chartClass) -}}
{{- range $field, $value := $fields }}
{{- if $value }}
{{ dict $field $value | toYaml }}
{{- end }}
{{- end }}
{{- end }}

{{/* Pod settings that meet the `restricted` Pod Security Standard. */}}
{{- define "twintour.podDefaults" -}}
automountServiceAccountToken: false
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: 1000
  runAsGroup: 1000
  fsGroup: 1000
  seccompProfile:
    type: RuntimeDefault
{{- with .Values.imagePullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ . | quote }}
  {{- end }}
{{- end }}
{{- end }}

{{- define "twintour.containerSecurity" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]
{{- end }}

{{/* One variable from the release's Secret. It expects (list $ VARIABLE KEY). */}}
{{- define "twintour.secretVariable" -}}
- name: {{ index . 1 }}
  valueFrom:
    secretKeyRef: { name: {{ include "twintour.secretName" (first .) | quote }}, key: {{ last . }} }
{{- end }}

{{/* A quantity such as 10Gi, in MiB. */}}
{{- define "twintour.mebibytes" -}}
{{- $bytes := dict "Mi" 1048576 "Gi" 1073741824 "Ti" 1099511627776 "M" 1000000 "G" 1000000000 "T" 1000000000000 -}}
{{ divf (mulf (regexFind "^[0-9.]+" .) (get $bytes (regexFind "[A-Za-z]+$" .))) 1048576 | int64 }}
{{- end }}

{{/* The PromQL label matchers for this release's series, as its ServiceMonitor labels them. */}}
{{- define "twintour.seriesMatchers" -}}
namespace="{{ .Release.Namespace }}",job=~"{{ include "twintour.name" . }}(-worker)?"
{{- end }}
