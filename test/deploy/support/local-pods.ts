// Runs the pods of rendered manifests as local processes, with the variables, files, probes and hooks that a kubelet
// would give them.
import { expect } from 'vitest';
import { apiAt } from '../../http/support.js';
import { ENTRYPOINT } from './dockerfile.js';
import { prepareContainers, untilHealthy } from './local-containers.js';
import { containerOf, find, ofKind, portOf, selects, workloadsOf } from './manifests.js';

/** The Secret that docs/deploying.md has the operator create. A token may well start with digits. */
export const TOKENS = { 'nats-token': '12e45f0c9b7a', 'http-token': '7d1c55aa90ee' };

/**
 * Prepares every pod that the objects could start with. `secrets` holds existing Secrets by name, `coordinatorEnv` has
 * more variables for the coordinators, and `outside` lists containers that are not part of the manifests.
 */
export async function preparePods(objects, { secrets = { twintour: TOKENS }, coordinatorEnv = {}, outside = [] } = {}) {
  const sources = {
    configMap: (name) => find(objects, 'ConfigMap', name).data,
    secret: (name) => secrets[name],
  };
  const containers = workloadsOf(objects).flatMap((workload) => podsOf(objects, workload, sources));
  for (const { name, env } of containers) if (name.includes('-coordinator-')) Object.assign(env, coordinatorEnv);
  const pods = (await prepareContainers([...containers, ...outside])).map(withLifecycle);
  const named = (...parts) => parts.flatMap((part) => pods.filter(({ name }) => name.includes(`-${part}-`)));
  return {
    named,
    start: (...parts) => Promise.all(named(...parts).map((pod) => pod.start())),
    api: (index = 0) => apiAt(named('coordinator')[index].urlOf(8080), TOKENS['http-token']),
  };
}

function withLifecycle(pod) {
  return Object.assign(pod, {
    /** Resolves once the pod has passed all its probes. */
    async start() {
      pod.process = pod.run();
      for (const probe of ['startupProbe', 'livenessProbe', 'readinessProbe']) {
        const { path, port } = containerOf(pod.workload)[probe].httpGet;
        await untilHealthy(pod.process, async () => (await fetch(pod.urlOf(portOf(pod.workload, port)) + path)).ok);
      }
    },
    /** Runs the preStop hook, sends SIGTERM, and returns how the process ended. */
    async stop() {
      const hook = containerOf(pod.workload).lifecycle?.preStop.exec.command;
      if (hook) expect(await pod.run(hook).finished).toMatchObject({ status: 0 });
      pod.process.child.kill('SIGTERM');
      return pod.process.finished;
    },
  });
}

function podsOf(objects, workload, sources) {
  const { metadata, spec } = workload;
  const { command = ENTRYPOINT, args = [], ports = [], volumeMounts = [] } = containerOf(workload);
  const scaler = find(objects, 'HorizontalPodAutoscaler', metadata.name);
  const services = ofKind(objects, 'Service').filter((one) => selects({ matchLabels: one.spec.selector }, workload));
  return Array.from({ length: spec.replicas ?? scaler?.spec.minReplicas ?? 1 }, (_, index) => {
    const name = `${metadata.name}-${index}`;
    const hostOf = (service) => (service === spec.serviceName ? `${name}.${service}` : service);
    const addresses = services.flatMap((one) =>
      one.spec.ports.map(({ port, targetPort }) => [
        `${hostOf(one.metadata.name)}:${port}`,
        portOf(workload, targetPort),
      ]),
    );
    return {
      name,
      workload,
      command: [...command, ...args],
      env: environmentOf(workload, name, sources),
      ports: ports.map(({ containerPort }) => containerPort),
      addresses: Object.fromEntries(addresses),
      mounts: Object.fromEntries(volumeMounts.map((mount) => [mount.mountPath, filesOf(workload, mount, sources)])),
    };
  });
}

function filesOf({ spec }, mount, sources) {
  if (spec.volumeClaimTemplates?.some(({ metadata }) => metadata.name === mount.name)) return {};
  const { configMap, secret, projected } = spec.template.spec.volumes.find(({ name }) => name === mount.name);
  if (configMap) return sources.configMap(configMap.name);
  if (secret) return sources.secret(secret.secretName);
  const itemsOf = ({ secret }) => secret.items.map(({ key, path }) => [path, sources.secret(secret.name)[key]]);
  return Object.fromEntries(projected?.sources.flatMap(itemsOf) ?? []);
}

/** A container's variables as the kubelet sets them: in order, each able to use those before it. */
function environmentOf(workload, podName, sources) {
  const { envFrom = [], env = [], resources } = containerOf(workload);
  const values = Object.assign({}, ...envFrom.map(({ configMapRef }) => sources.configMap(configMapRef.name)));
  for (const { name, value, valueFrom: { secretKeyRef, fieldRef, resourceFieldRef } = {} } of env) {
    if (secretKeyRef) values[name] = sources.secret(secretKeyRef.name)[secretKeyRef.key];
    else if (fieldRef) values[name] = { 'metadata.name': podName }[fieldRef.fieldPath];
    else if (resourceFieldRef) values[name] = { 'limits.cpu': resources.limits.cpu }[resourceFieldRef.resource];
    else values[name] = value.replace(/\$\((\w+)\)/g, (whole, other) => values[other] ?? whole);
    expect(values[name], name).toMatch(/^(?!.*\$\().+$/);
  }
  return values;
}
