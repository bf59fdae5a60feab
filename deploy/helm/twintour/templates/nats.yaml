{{/* The chart's own NATS brokers, which store every job. */}}
{{- if not .Values.externalNats.url }}
{{- $component := list . "nats" }}
{{- $name := printf "%s-nats" (include "twintour.name" .) }}
{{- $isGroup := gt (int .Values.nats.replicas) 1 }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "twintour.metadata" (list . "-nats") | nindent 2 }}
data:
  {{- include "twintour.natsFiles" . | nindent 2 }}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "twintour.metadata" (list . "-nats") | nindent 2 }}
spec:
  replicas: {{ .Values.nats.replicas }}
  serviceName: {{ $name }}-peers
  # No broker of a group is healthy until most of them are up.
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      {{- include "twintour.selector" $component | nindent 6 }}
  template:
    metadata:
      {{- include "twintour.podMetadata" $component | nindent 6 }}
    spec:
      # Longer than lame_duck_duration, with time left to close the store.
      terminationGracePeriodSeconds: 60
      {{- include "twintour.podDefaults" . | nindent 6 }}
      {{- include "twintour.scheduling" $component | trim | nindent 6 }}
      {{- if and $isGroup (not .Values.nats.affinity) }}
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  {{- include "twintour.selector" $component | nindent 18 }}
      {{- end }}
      {{- if .Values.nats.tlsSecret }}
      # Lets the reloader signal the broker.
      shareProcessNamespace: true
      {{- end }}
      containers:
        - name: nats
          image: {{ .Values.nats.image | quote }}
          command: [nats-server, --config, /etc/nats/nats.conf]
          env:
            - name: POD_NAME
              valueFrom:
                fieldRef: { fieldPath: metadata.name }
            {{- include "twintour.secretVariable" (list . "TOKEN" "nats-token") | nindent 12 }}
            # NATS parses a variable as configuration, so a bare token that starts with digits would be a number.
            - name: QUOTED_TOKEN
              value: '"$(TOKEN)"'
            - name: GOMEMLIMIT
              value: {{ div (mul (include "twintour.mebibytes" .Values.nats.resources.limits.memory) 9) 10 }}MiB
            {{- if $isGroup }}
            {{- $routes := list }}
            {{- range until (int .Values.nats.replicas) }}
            {{- $routes = append $routes (printf "nats://peer:$(TOKEN)@%s-%d.%s-peers:6222" $name . $name) }}
            {{- end }}
            - name: ROUTES
              value: {{ toJson $routes | squote }}
            {{- end }}
          ports:
            - { name: client, containerPort: 4222 }
            - { name: peers, containerPort: 6222 }
            - { name: monitor, containerPort: 8222 }
          startupProbe:
            httpGet: { path: /healthz, port: monitor }
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: { path: "/healthz?js-enabled-only=true", port: monitor }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: "/healthz?js-server-only=true", port: monitor }
            timeoutSeconds: 5
          # A broker ignores SIGTERM once it is in lame-duck mode. The pause gives it time to get there.
          lifecycle:
            preStop:
              exec:
                command: [sh, -c, "nats-server --signal ldm=/data/nats.pid && sleep 2"]
          resources:
            {{- toYaml .Values.nats.resources | nindent 12 }}
          {{- include "twintour.containerSecurity" . | nindent 10 }}
          volumeMounts:
            - { name: config, mountPath: /etc/nats, readOnly: true }
            - { name: data, mountPath: /data }
        {{- if .Values.nats.tlsSecret }}
            - { name: tls, mountPath: /etc/nats-tls, readOnly: true }
        # NATS reads a renewed certificate only when it is told to reload.
        - name: reloader
          image: {{ .Values.nats.image | quote }}
          command:
            - sh
            - -c
            - |
              trap 'exit 0' TERM
              loaded=
              while true; do
                sleep 5 & wait $!
                current=`cat /etc/nats-tls/* | cksum`
                if [ "$current" != "$loaded" ] && nats-server --signal reload=/data/nats.pid; then loaded=$current; fi
              done
          resources:
            requests: { cpu: 10m, memory: 32Mi }
            limits: { cpu: 100m, memory: 32Mi }
          {{- include "twintour.containerSecurity" . | nindent 10 }}
          volumeMounts:
            - { name: data, mountPath: /data, readOnly: true }
            - { name: tls, mountPath: /etc/nats-tls, readOnly: true }
        {{- end }}
      volumes:
        - name: config
          configMap:
            name: {{ $name }}
        {{- with .Values.nats.tlsSecret }}
        - name: tls
          secret:
            secretName: {{ . | quote }}
        {{- end }}
  # Kubernetes rejects any change to this template, so its labels hold no version.
  volumeClaimTemplates:
    - metadata:
        name: data
        labels:
          {{- include "twintour.releaseSelector" . | nindent 10 }}
      spec:
        accessModes: [ReadWriteOnce]
        {{- with .Values.nats.storage.className }}
        storageClassName: {{ . | quote }}
        {{- end }}
        resources:
          requests: { storage: {{ .Values.nats.storage.size }} }
---
apiVersion: v1
kind: Service
metadata:
  {{- include "twintour.metadata" (list . "-nats") | nindent 2 }}
spec:
  selector:
    {{- include "twintour.selector" $component | nindent 4 }}
  ports:
    - { name: client, port: 4222, targetPort: client }
---
apiVersion: v1
kind: Service
metadata:
  {{- include "twintour.metadata" (list . "-nats-peers") | nindent 2 }}
spec:
  clusterIP: None
  # The brokers must find each other before any of them is ready.
  publishNotReadyAddresses: true
  selector:
    {{- include "twintour.selector" $component | nindent 4 }}
  ports:
    - { name: peers, port: 6222, targetPort: peers }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "twintour.metadata" (list . "-nats") | nindent 2 }}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "twintour.selector" $component | nindent 6 }}
{{- end }}
