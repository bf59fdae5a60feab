apiVersion: v2
name: twintour
description: A cluster that solves travelling salesman problems, with coordinators, workers and a NATS broker
type: application
# Both versions equal the one in package.json.
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.27.0-0"
keywords: [tsp, optimization, nats]
