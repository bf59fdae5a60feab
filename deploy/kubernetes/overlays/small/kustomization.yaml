# One broker, one coordinator, and up to four workers of one core each.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: twintour

resources:
  - ../../base

patches:
  - path: workers.yaml
