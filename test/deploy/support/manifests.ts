// Renders the chart and the Kustomize overlays, and looks things up in the resulting objects.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { ROOT } from '../../support/command.js';
import { runTool } from './tools.js';

export const CHART = 'deploy/helm/twintour';
export const OVERLAYS = ['small', 'highly-available'];

const KEDA = { mode: 'keda', keda: { prometheusUrl: 'http://prometheus.monitoring:9090' } };

/** Sets of values that, between them, take every branch of the templates. */
export const VALUES = {
  defaults: {},
  monitored: {
    autoscaling: KEDA,
    monitoring: { serviceMonitor: { enabled: true }, alerts: { enabled: true }, dashboard: { enabled: true } },
  },
  'mutual TLS': {
    existingSecret: 'twintour',
    nats: { replicas: 3, tlsSecret: 'broker-tls' },
    clientTls: { certificateSecret: 'client-tls' },
  },
  'external broker with a password': {
    existingSecret: 'login',
    externalNats: { url: 'nats://broker:4333', auth: 'password', domain: 'hub' },
    autoscaling: { mode: 'none' },
    worker: { replicas: 1, threads: 1 },
  },
  'external broker with credentials': {
    existingSecret: 'login',
    externalNats: { url: 'tls://one.example,tls://two.example:4443', auth: 'creds' },
    clientTls: { caSecret: 'broker-tls' },
    priorityClasses: { create: false },
  },
  customized: {
    image: { repository: 'registry.example/twintour', tag: '7' },
    imagePullSecrets: ['registry'],
    nats: { replicas: 5, storage: { size: '1.5Ti', className: 'fast' }, priorityClassName: 'system-cluster-critical' },
    coordinator: {
      extraEnv: [{ name: 'TZ', value: 'UTC' }],
      nodeSelector: { pool: 'services' },
      podLabels: { a: 'b' },
    },
    worker: { tolerations: [{ key: 'spot', operator: 'Exists' }], podAnnotations: { a: 'b' } },
    autoscaling: {
      ...KEDA,
      keda: { ...KEDA.keda, authenticationRef: 'prometheus', authModes: 'bearer', workersPerJob: '0.5' },
    },
    service: { type: 'NodePort', port: 80, annotations: { a: 'b' } },
    ingress: { enabled: true, className: 'web', host: 'tours.example', tlsSecret: 'web', annotations: { a: 'b' } },
    networkPolicy: { httpFrom: [{ namespaceSelector: { matchLabels: { role: 'ingress' } } }] },
    monitoring: {
      serviceMonitor: { enabled: true, labels: { a: 'b' } },
      alerts: { enabled: true, labels: { a: 'b' } },
    },
  },
};

const objectsIn = (text) =>
  parseAllDocuments(text)
    .map((document) => document.toJS())
    .filter(Boolean);

export async function renderChart(values, { release = 'twintour', flags = [] } = {}) {
  const args = ['template', release, CHART, '--namespace', 'twintour', ...flags, '--values', '-'];
  return objectsIn(await runTool('helm', args, { input: JSON.stringify(values) }));
}

/** An overlay's objects, and the example Job. */
export async function renderOverlay(overlay) {
  const rendered = await runTool('kubectl', ['kustomize', `deploy/kubernetes/overlays/${overlay}`]);
  const example = readFileSync(join(ROOT, 'deploy/kubernetes/examples/solve-job.yaml'), 'utf8');
  return [rendered, example].flatMap(objectsIn);
}

export const ofKind = (objects, ...kinds) => objects.filter(({ kind }) => kinds.includes(kind));
export const workloadsOf = (objects) => ofKind(objects, 'Deployment', 'StatefulSet', 'Job');
export const find = (objects, kind, name) => ofKind(objects, kind).find(({ metadata }) => metadata.name === name);
export const containerOf = (workload) => workload.spec.template.spec.containers[0];
export const isCustomResource = ({ apiVersion }) => /^(keda\.sh|monitoring\.coreos\.com)\//.test(apiVersion);

export function matchesLabels({ matchLabels = {}, matchExpressions = [] }, labels) {
  return (
    Object.entries(matchLabels).every(([key, value]) => labels[key] === value) &&
    matchExpressions.every(({ key, operator, values }) => operator === 'In' && values.includes(labels[key]))
  );
}

export const selects = (selector, workload) => matchesLabels(selector, workload.spec.template.metadata.labels);

export function portOf(workload, nameOrNumber) {
  const { ports = [] } = containerOf(workload);
  return ports.find(({ name, containerPort }) => [name, containerPort].includes(nameOrNumber))?.containerPort;
}
