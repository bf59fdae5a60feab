# Closes every twintour pod in both directions, except for DNS and the broker. The policies below open the rest.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: twintour
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: twintour
  policyTypes: [Ingress, Egress]
  egress:
    - ports:
        - { protocol: UDP, port: 53 }
        - { protocol: TCP, port: 53 }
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
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/component: nats
  policyTypes: [Ingress]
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
# The API and the metrics, which also need the token: from this namespace and from those that carry the label.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: twintour-http
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: twintour
    matchExpressions:
      - { key: app.kubernetes.io/component, operator: In, values: [coordinator, worker] }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels:
              twintour-client: "true"
      ports:
        - port: 8080
