# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: twintour
  labels:
    app.kubernetes.io/name: twintour
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: twintour
  policyTypes:
    - Ingress
    - Egress
  egress:
    - ports:
        - protocol: UDP
          port: 53
        - protocol: TCP
          port: 53
    - to:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: twintour
              app.kubernetes.io/component: nats
      ports:
        - port: 4222
        - port: 6222
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: twintour-nats
  labels:
    app.kubernetes.io/name: twintour
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: twintour
      app.kubernetes.io/component: nats
  policyTypes:
    - Ingress
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: twintour
      ports:
        - port: 4222
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: twintour
              app.kubernetes.io/component: nats
      ports:
        - port: 6222
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: twintour-http
  labels:
    app.kubernetes.io/name: twintour
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: twintour
    matchExpressions:
      - key: app.kubernetes.io/component
        operator: In
        values:
          - coordinator
          - worker
  policyTypes:
    - Ingress
  ingress:
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              twintour-client: "true"
      ports:
        - port: 8080
