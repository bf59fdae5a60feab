apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

# The Secret named twintour is yours to create: see docs/deploying.md.
resources:
  - nats.yaml
  - coordinator.yaml
  - worker.yaml
  - network-policies.yaml

labels:
  - pairs:
      app.kubernetes.io/name: twintour
    includeSelectors: true

configMapGenerator:
  - name: twintour-nats
    files:
      - nats.conf
      - peers.conf
  - name: twintour
    literals:
      - TWINTOUR_NATS_URL=nats://twintour-nats:4222
      - TWINTOUR_HTTP=0.0.0.0:8080
