{{/* What the broker's clients share: coordinators, workers and the example Job. */}}

{{- define "twintour.natsAuth" -}}
{{ ternary .Values.externalNats.auth "token" (ne .Values.externalNats.url "") }}
{{- end }}

{{- define "twintour.caSecret" -}}
{{ .Values.clientTls.caSecret | default (ternary "" .Values.nats.tlsSecret (ne .Values.externalNats.url "")) }}
{{- end }}

{{/* The variables that say where the broker is, and where the files for connecting to it are mounted. */}}
{{- define "twintour.connection" -}}
{{- $ownUrl := printf "%s://%s-nats:4222" (ternary "tls" "nats" (ne .Values.nats.tlsSecret "")) (include "twintour.name" .) -}}
TWINTOUR_NATS_URL: {{ .Values.externalNats.url | default $ownUrl | quote }}
{{- if and .Values.externalNats.url .Values.externalNats.domain }}
TWINTOUR_NATS_DOMAIN: {{ .Values.externalNats.domain | quote }}
{{- end }}
{{- if include "twintour.caSecret" . }}
TWINTOUR_NATS_CA: /etc/twintour/ca.crt
{{- end }}
{{- if .Values.clientTls.certificateSecret }}
TWINTOUR_NATS_CERT: /etc/twintour/tls.crt
TWINTOUR_NATS_KEY: /etc/twintour/tls.key
{{- end }}
{{- if eq (include "twintour.natsAuth" .) "creds" }}
TWINTOUR_NATS_CREDS: /etc/twintour/nats.creds
{{- end }}
{{- end }}

{{/* The variables in the ConfigMap of coordinators and workers. */}}
{{- define "twintour.settings" -}}
{{ include "twintour.connection" . }}
TWINTOUR_HTTP: 0.0.0.0:8080
TWINTOUR_LOG_LEVEL: {{ .Values.logLevel }}
TWINTOUR_MAX_JOBS: {{ .Values.coordinator.maxJobs | int | quote }}
TWINTOUR_RETENTION: {{ .Values.coordinator.retention | quote }}
{{- if and (not .Values.externalNats.url) (gt (int .Values.nats.replicas) 1) }}
TWINTOUR_REPLICAS: {{ .Values.nats.replicas | quote }}
{{- end }}
{{- end }}

{{- define "twintour.natsLogin" -}}
{{- $auth := include "twintour.natsAuth" . -}}
{{- if eq $auth "token" }}
{{- include "twintour.secretVariable" (list . "TWINTOUR_NATS_TOKEN" "nats-token") }}
{{- else if eq $auth "password" }}
{{- include "twintour.secretVariable" (list . "TWINTOUR_NATS_USER" "nats-user") }}
{{ include "twintour.secretVariable" (list . "TWINTOUR_NATS_PASSWORD" "nats-password") }}
{{- end }}
{{- end }}

{{/* The Secret keys that are mounted as files. The volume has no subPath, so renewed files reach running pods. */}}
{{- define "twintour.credentialSources" -}}
{{- with include "twintour.caSecret" . }}
- secret:
    name: {{ . | quote }}
    items: [{ key: ca.crt, path: ca.crt }]
{{- end }}
{{- with .Values.clientTls.certificateSecret }}
- secret:
    name: {{ . | quote }}
    items: [{ key: tls.crt, path: tls.crt }, { key: tls.key, path: tls.key }]
{{- end }}
{{- if eq (include "twintour.natsAuth" .) "creds" }}
- secret:
    name: {{ include "twintour.secretName" . | quote }}
    items: [{ key: nats.creds, path: nats.creds }]
{{- end }}
{{- end }}

{{- define "twintour.clientPod" -}}
{{ include "twintour.podDefaults" . }}
{{- with include "twintour.credentialSources" . }}
volumes:
  - name: credentials
    projected:
      sources:
        {{- trim . | nindent 8 }}
{{- end }}
{{- end }}

{{- define "twintour.clientContainer" -}}
image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
imagePullPolicy: {{ .Values.image.pullPolicy }}
{{ include "twintour.containerSecurity" . }}
{{- if include "twintour.credentialSources" . }}
volumeMounts:
  - { name: credentials, mountPath: /etc/twintour, readOnly: true }
{{- end }}
{{- end }}

{{/* The container of a coordinator or a worker. It expects (list $ COMPONENT), and ends inside `env`. */}}
{{- define "twintour.serviceContainer" -}}
{{- $ := first . -}}
{{ include "twintour.clientContainer" $ }}
args: [{{ last . }}]
ports:
  - { name: http, containerPort: 8080 }
startupProbe:
  httpGet: { path: /healthz, port: http }
  periodSeconds: 2
  failureThreshold: 30
livenessProbe:
  httpGet: { path: /healthz, port: http }
  timeoutSeconds: 5
  failureThreshold: 6
readinessProbe:
  httpGet: { path: /readyz, port: http }
  periodSeconds: 5
  timeoutSeconds: 3
resources:
  {{- toYaml (get $.Values (last .)).resources | nindent 2 }}
envFrom:
  - configMapRef:
      name: {{ include "twintour.name" $ }}
env:
  {{- with include "twintour.natsLogin" $ }}{{ nindent 2 . }}{{ end }}
  {{- include "twintour.secretVariable" (list $ "TWINTOUR_HTTP_TOKEN" "http-token") | nindent 2 }}
{{- end }}
