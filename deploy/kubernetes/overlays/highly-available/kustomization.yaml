# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: twintour
resources:
  - ../../base
configMapGenerator:
  - name: twintour-nats
    files:
      - peers.conf
    behavior: merge
  - name: twintour
    literals:
      - TWINTOUR_REPLICAS=3
    behavior: merge
patches:
  - target:
      kind: Deployment
      name: twintour-coordinator
    patch: |
      - op: replace
        path: /spec/replicas
        value: 2
  - target:
      kind: HorizontalPodAutoscaler
      name: twintour-worker
    patch: |
      - op: replace
        path: /spec/minReplicas
        value: 2
      - op: replace
        path: /spec/maxReplicas
        value: 16
  - target:
      kind: StatefulSet
      name: twintour-nats
    patch: |
      - op: replace
        path: /spec/replicas
        value: 3
      - op: add
        path: /spec/template/spec/containers/0/env/4
        value:
          name: ROUTES
          value: '["nats://peer:$(TOKEN)@twintour-nats-0.twintour-nats-peers:6222","nats://peer:$(TOKEN)@twintour-nats-1.twintour-nats-peers:6222","nats://peer:$(TOKEN)@twintour-nats-2.twintour-nats-peers:6222"]'
      - op: add
        path: /spec/template/spec/affinity
        value:
          podAntiAffinity:
            requiredDuringSchedulingIgnoredDuringExecution:
              - topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels:
                    app.kubernetes.io/name: twintour
                    app.kubernetes.io/component: nats
