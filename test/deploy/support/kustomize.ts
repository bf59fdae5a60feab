import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { ROOT, scratchFolder, start } from '../../support/command.js';

export const OVERLAYS = ['small', 'highly-available'];

/** An overlay's objects, and the example Job. */
export async function render(overlay) {
  // Some builds of kubectl first ask the configured cluster for its version. They must never reach a real one.
  const stub = createServer((_, response) => response.writeHead(404).end()).listen(0, '127.0.0.1');
  await once(stub, 'listening');
  const home = scratchFolder();
  const config = {
    apiVersion: 'v1',
    kind: 'Config',
    clusters: [{ name: 'stub', cluster: { server: `http://127.0.0.1:${stub.address().port}` } }],
    contexts: [{ name: 'stub', context: { cluster: 'stub' } }],
    'current-context': 'stub',
  };
  writeFileSync(join(home, 'config'), JSON.stringify(config));
  const env = { PATH: process.env.PATH, HOME: home, KUBECONFIG: join(home, 'config') };
  const folder = join(ROOT, 'deploy/kubernetes/overlays', overlay);
  const { status, stdout, stderr } = await start('kubectl', ['kustomize', folder], { env }).finished;
  stub.close();
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const example = parse(readFileSync(join(ROOT, 'deploy/kubernetes/examples/solve-job.yaml'), 'utf8'));
  return [...parseAllDocuments(stdout).map((document) => document.toJS()), example];
}

export const ofKind = (objects, ...kinds) => objects.filter(({ kind }) => kinds.includes(kind));
export const workloadsOf = (objects) => ofKind(objects, 'Deployment', 'StatefulSet', 'Job');
export const find = (objects, kind, name) => ofKind(objects, kind).find(({ metadata }) => metadata.name === name);
export const containerOf = (workload) => workload.spec.template.spec.containers[0];

export function selects({ matchLabels = {}, matchExpressions = [] }, workload) {
  const { labels } = workload.spec.template.metadata;
  return (
    Object.entries(matchLabels).every(([key, value]) => labels[key] === value) &&
    matchExpressions.every(({ key, operator, values }) => operator === 'In' && values.includes(labels[key]))
  );
}

export function portOf(workload, nameOrNumber) {
  const { ports = [] } = containerOf(workload);
  return ports.find(({ name, containerPort }) => [name, containerPort].includes(nameOrNumber))?.containerPort;
}

/** The keys of the Secret that docs/deploying.md has the operator create. A token may well start with digits. */
export const SECRET = { 'nats-token': '12e45f0c9b7a', 'http-token': '7d1c55aa90ee' };

/** A container's variables as the kubelet sets them: in order, each able to use those before it. */
export function environmentOf(objects, workload, podName) {
  const { envFrom = [], env = [], resources } = containerOf(workload);
  const values = Object.assign(
    {},
    ...envFrom.map(({ configMapRef }) => find(objects, 'ConfigMap', configMapRef.name).data),
  );
  for (const { name, value, valueFrom: { secretKeyRef, fieldRef, resourceFieldRef } = {} } of env) {
    if (secretKeyRef) values[name] = { twintour: SECRET }[secretKeyRef.name][secretKeyRef.key];
    else if (fieldRef) values[name] = { 'metadata.name': podName }[fieldRef.fieldPath];
    else if (resourceFieldRef) values[name] = { 'limits.cpu': resources.limits.cpu }[resourceFieldRef.resource];
    else values[name] = value.replace(/\$\((\w+)\)/g, (whole, other) => values[other] ?? whole);
    expect(values[name], name).toMatch(/^(?!.*\$\().+$/);
  }
  return values;
}
