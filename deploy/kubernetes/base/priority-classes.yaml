# Generated from deploy/helm/twintour by `npm run generate:kustomize`. Do not edit.
apiVersion: scheduling.k8s.io/v1
kind: PriorityClass
metadata:
  name: twintour.twintour-coordinator
  labels:
    app.kubernetes.io/name: twintour
value: 1000
preemptionPolicy: PreemptLowerPriority
description: The priority of twintour's coordinator pods.
---
apiVersion: scheduling.k8s.io/v1
kind: PriorityClass
metadata:
  name: twintour.twintour-nats
  labels:
    app.kubernetes.io/name: twintour
value: 2000
preemptionPolicy: PreemptLowerPriority
description: The priority of twintour's nats pods.
---
apiVersion: scheduling.k8s.io/v1
kind: PriorityClass
metadata:
  name: twintour.twintour-worker
  labels:
    app.kubernetes.io/name: twintour
value: -5
preemptionPolicy: Never
description: The priority of twintour's worker pods.
