# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: twintour
resources:
  - ../../base
patches:
  - target:
      kind: Deployment
      name: twintour-worker
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources/limits/memory
        value: 1Gi
      - op: replace
        path: /spec/template/spec/containers/0/resources/requests/memory
        value: 1Gi
  - target:
      kind: HorizontalPodAutoscaler
      name: twintour-worker
    patch: |
      - op: replace
        path: /spec/maxReplicas
        value: 4
