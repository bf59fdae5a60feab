{{/* Rejects combinations of values that cannot work. values.schema.json checks each value by itself. */}}
{{- with .Values }}
{{- if and .externalNats.url (ne .externalNats.auth "none") (not .existingSecret) }}
{{- fail "externalNats.auth needs existingSecret, a Secret with the broker's login and http-token." }}
{{- end }}
{{- if contains "@" .externalNats.url }}
{{- fail "externalNats.url goes into a ConfigMap, so it must hold no login. Use externalNats.auth and existingSecret." }}
{{- end }}
{{- if and (not .externalNats.url) (not .nats.tlsSecret) (or .clientTls.caSecret .clientTls.certificateSecret) }}
{{- fail "clientTls needs a broker that speaks TLS. Set nats.tlsSecret or externalNats.url." }}
{{- end }}
{{- if and (eq .autoscaling.mode "keda") (not .autoscaling.keda.prometheusUrl) }}
{{- fail "autoscaling.mode keda needs autoscaling.keda.prometheusUrl, the Prometheus that scrapes the coordinators." }}
{{- end }}
{{- if and (ne .autoscaling.mode "none") (gt (int (get .autoscaling .autoscaling.mode).minReplicas) (int .autoscaling.maxReplicas)) }}
{{- fail (printf "autoscaling.%s.minReplicas is above autoscaling.maxReplicas." .autoscaling.mode) }}
{{- end }}
{{- if and .ingress.enabled (not .ingress.host) }}
{{- fail "ingress.enabled needs ingress.host." }}
{{- end }}
{{- end }}
