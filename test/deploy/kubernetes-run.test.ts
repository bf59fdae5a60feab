import { expect, test } from 'vitest';
import { apiAt, expectTourOf, PATIENCE } from '../http/support.js';
import { HELD, newGate } from '../support/gate.js';
import { randomPoints } from '../support/nats-cluster.js';
import { placeContainers, untilHealthy } from './support/containers.js';
import { ENTRYPOINT } from './support/dockerfile.js';
import {
  containerOf,
  environmentOf,
  find,
  OVERLAYS,
  ofKind,
  portOf,
  render,
  SECRET,
  selects,
  workloadsOf,
} from './support/kustomize.js';

function podsOf(objects, workload) {
  const { metadata, spec } = workload;
  const { command = ENTRYPOINT, args = [], ports = [], volumeMounts = [] } = containerOf(workload);
  const scaler = ofKind(objects, 'HorizontalPodAutoscaler').find(
    (one) => one.spec.scaleTargetRef.name === metadata.name,
  );
  const services = ofKind(objects, 'Service').filter((one) => selects({ matchLabels: one.spec.selector }, workload));
  const filesOf = (volume) => {
    if (spec.volumeClaimTemplates?.some((claim) => claim.metadata.name === volume)) return {};
    return find(objects, 'ConfigMap', spec.template.spec.volumes.find(({ name }) => name === volume).configMap.name)
      .data;
  };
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
      env: environmentOf(objects, workload, name),
      ports: ports.map(({ containerPort }) => containerPort),
      addresses: Object.fromEntries(addresses),
      mounts: Object.fromEntries(volumeMounts.map((mount) => [mount.mountPath, filesOf(mount.name)])),
    };
  });
}

async function up(pod) {
  const running = pod.run();
  for (const probe of ['startupProbe', 'livenessProbe', 'readinessProbe']) {
    const { path, port } = containerOf(pod.workload)[probe].httpGet;
    await untilHealthy(running, async () => (await fetch(pod.urlOf(portOf(pod.workload, port)) + path)).ok);
  }
  return running;
}

/** Starts an overlay's services. `named` picks pods, and `running` maps each to its process. */
async function apply(overlay, gate = null) {
  const objects = await render(overlay);
  const containers = workloadsOf(objects).flatMap((workload) => podsOf(objects, workload));
  for (const { name, env } of containers) if (name.startsWith('twintour-coordinator')) Object.assign(env, gate?.env);
  const pods = await placeContainers(containers);
  const named = (part) => pods.filter(({ name }) => name.startsWith(`twintour-${part}`));
  const services = ['nats', 'coordinator', 'worker'].flatMap(named);
  return { named, running: new Map(await Promise.all(services.map(async (pod) => [pod, await up(pod)]))) };
}

const urlOf = (coordinator) => coordinator.urlOf(coordinator.addresses['twintour:8080']);

test.each(OVERLAYS)(
  'the pods of the %s overlay pass their probes and solve jobs',
  { timeout: 300_000 },
  async (overlay) => {
    const { named, running } = await apply(overlay);
    const example = await named('example')[0].run().finished;
    expect(example.status, example.stderr).toBe(0);
    expect(new Set(JSON.parse(example.stdout).tour).size).toBe(500);

    for (const coordinator of named('coordinator')) {
      const url = urlOf(coordinator);
      expect((await apiAt(url).call('/v1/jobs')).status).toBe(401);
      const points = randomPoints(40);
      expectTourOf(points, await apiAt(url, SECRET['http-token']).solve({ points }));
    }

    const brokers = named('nats');
    const { account_details } = await (await fetch(`${brokers[0].urlOf(8222)}/jsz?streams=true&config=true`)).json();
    const copies = account_details
      .flatMap((account) => account.stream_detail ?? [])
      .map(({ config }) => config.num_replicas);
    expect(new Set(copies)).toEqual(new Set([brokers.length]));
    for (const secret of Object.values(SECRET))
      for (const { output } of running.values()) expect(output.stderr).not.toContain(secret);
  },
);

test('jobs find the same tour while each pod is replaced in turn, as in an upgrade', { timeout: 400_000 }, async () => {
  const gate = newGate();
  const { named, running } = await apply('highly-available', gate);
  const api = apiAt(urlOf(named('coordinator')[0]), SECRET['http-token']);
  const body = { points: randomPoints(400), options: { seed: 1, actors: 20, maxGenerations: 30 } };
  gate.open();
  const { tour } = await api.solve(body);

  for (const pod of ['worker', 'coordinator', 'nats'].flatMap(named)) {
    gate.moveTo(HELD.generation);
    // The brokers may still be choosing a leader, so a submission is repeated as the API's page advises.
    const submit = async () => (await api.call('/v1/jobs', { body, headers: { 'Idempotency-Key': pod.name } })).json();
    await expect.poll(submit, PATIENCE).toMatchObject({ startedAt: expect.any(String) });
    const { id } = await submit();
    running.get(pod).child.kill('SIGTERM');
    const { status, stderr } = await running.get(pod).finished;
    // A broker older than 2.11 exits with 1 even after an orderly shutdown, so its log has to tell.
    if (named('nats').includes(pod)) expect(stderr, pod.name).toContain('Server Exiting');
    else expect(status, pod.name).toBe(0);
    gate.open();
    await up(pod);
    const result = async () => (await api.call(`/v1/jobs/${id}/result`)).json();
    await expect.poll(result, { ...PATIENCE, message: pod.name }).toMatchObject({ tour });
  }
});
