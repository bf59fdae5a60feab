# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - autoscaling.yaml
  - coordinator.yaml
  - nats.yaml
  - network-policies.yaml
  - priority-classes.yaml
  - worker.yaml
configMapGenerator:
  - name: twintour-nats
    files:
      - nats.conf
      - peers.conf
  - name: twintour
    literals:
      - TWINTOUR_NATS_URL=nats://twintour-nats:4222
      - TWINTOUR_HTTP=0.0.0.0:8080
      - TWINTOUR_LOG_LEVEL=info
      - TWINTOUR_MAX_JOBS=8
      - TWINTOUR_RETENTION=7d
generatorOptions:
  labels:
    app.kubernetes.io/name: twintour
