{{/* The configuration files of the chart's own broker, as the data of a ConfigMap. */}}

{{- define "twintour.natsTlsFiles" -}}
cert_file: "/etc/nats-tls/tls.crt"
key_file: "/etc/nats-tls/tls.key"
ca_file: "/etc/nats-tls/ca.crt"
{{- end }}

{{- define "twintour.natsFiles" -}}
nats.conf: |
  server_name: $POD_NAME
  listen: "0.0.0.0:4222"
  http: "0.0.0.0:8222"
  # This is on the data volume because `kubectl drain` refuses a pod with an emptyDir.
  pid_file: "/data/nats.pid"

  # In lame-duck mode a broker hands over what it leads, waits for the grace period, and then closes its clients'
  # connections one by one. 30 s is the shortest duration that NATS accepts.
  lame_duck_grace_period: "2s"
  lame_duck_duration: "30s"

  authorization {
    token: $QUOTED_TOKEN
  }
  {{- if .Values.nats.tlsSecret }}

  tls {
    {{- include "twintour.natsTlsFiles" . | nindent 4 }}
    verify: {{ ne .Values.clientTls.certificateSecret "" }}
  }
  {{- end }}

  jetstream {
    store_dir: "/data"
    # 90% of the volume. twintour's store takes half of this, because NATS writes more to the disk than it counts.
    max_file_store: {{ div (mul (include "twintour.mebibytes" .Values.nats.storage.size) 9) 10 }}MB
    # Without this, a power failure can lose the last two minutes of accepted jobs. It needs NATS 2.10.
    sync_interval: always
  }

  include "peers.conf"
peers.conf: |
  {{- if eq (int .Values.nats.replicas) 1 }}
  # A single broker has no peers.
  {{- else }}
  cluster {
    name: twintour
    listen: "0.0.0.0:6222"
    routes: $ROUTES
    # Clients reconnect through the Service, not to the addresses of pods that may be gone.
    no_advertise: true
    authorization {
      user: peer
      password: $QUOTED_TOKEN
    }
    {{- if .Values.nats.tlsSecret }}
    tls {
      {{- include "twintour.natsTlsFiles" . | nindent 6 }}
    }
    {{- end }}
  }
  {{- end }}
{{- end }}
