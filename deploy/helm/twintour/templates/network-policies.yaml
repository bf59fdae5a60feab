{{/* The first policy closes the release's pods in both directions, except for DNS and the broker. The others open ports. */}}
{{- if .Values.networkPolicy.enabled }}
{{- $brokers := include "twintour.selector" (list . "nats") }}
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "twintour.metadata" (list . "") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "twintour.releaseSelector" . | nindent 6 }}
  policyTypes: [Ingress, Egress]
  egress:
    - ports:
        - { protocol: UDP, port: 53 }
        - { protocol: TCP, port: 53 }
    {{- if .Values.externalNats.url }}
    # A policy cannot name a host, so this opens the external broker's ports to any address.
    - ports:
        {{- $ports := list }}
        {{- range splitList "," .Values.externalNats.url }}
        {{- $ports = append $ports (regexFind ":[0-9]+/?$" (trim .) | trimAll ":/" | default "4222") }}
        {{- end }}
        {{- range uniq $ports }}
        - port: {{ . }}
        {{- end }}
    {{- else }}
    - to:
        - podSelector:
            matchLabels:
              {{- $brokers | nindent 14 }}
      ports:
        - port: 4222
        - port: 6222
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "twintour.metadata" (list . "-nats") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- $brokers | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    # Your own clients need only this label.
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: twintour
      ports:
        - port: 4222
    - from:
        - podSelector:
            matchLabels:
              {{- $brokers | nindent 14 }}
      ports:
        - port: 6222
    {{- end }}
---
# The API and the metrics, which also need the token.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "twintour.metadata" (list . "-http") | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "twintour.releaseSelector" . | nindent 6 }}
    matchExpressions:
      - { key: app.kubernetes.io/component, operator: In, values: [coordinator, worker] }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              twintour-client: "true"
        {{- with .Values.networkPolicy.httpFrom }}{{ toYaml . | nindent 8 }}{{ end }}
      ports:
        - port: 8080
{{- end }}
