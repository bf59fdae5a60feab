# Three brokers on three nodes, each with a copy of every job, a standby coordinator, and at least two workers.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: twintour

resources:
  - ../../base

configMapGenerator:
  - name: twintour-nats
    behavior: merge
    files:
      - peers.conf
  - name: twintour
    behavior: merge
    literals:
      - TWINTOUR_REPLICAS=3

patches:
  - path: nats.yaml
  - path: services.yaml
