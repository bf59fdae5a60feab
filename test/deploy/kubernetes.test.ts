import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  containerOf,
  environmentOf,
  find,
  OVERLAYS,
  ofKind,
  portOf,
  render,
  selects,
  workloadsOf,
} from './support/kustomize.js';
import { unknownFields } from './support/schema.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const DNS_LABEL = /^[a-z]([-a-z0-9]{0,61}[a-z0-9])?$/;

/** Every label selector for pods anywhere in a value. */
function selectorsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    if (!['selector', 'podSelector', 'labelSelector'].includes(key)) return selectorsIn(inner);
    return [inner.matchLabels || key !== 'selector' ? inner : { matchLabels: inner }];
  });
}

/** Whether the network policies let one workload open a connection to a port of another. */
function mayConnect(objects, from, to, port) {
  const allows = (own, direction, side, other) => {
    const policies = ofKind(objects, 'NetworkPolicy').filter(({ spec }) => selects(spec.podSelector, own));
    const rules = policies.flatMap(({ spec }) => spec[direction] ?? []);
    const isPeer = ({ podSelector }) => podSelector && selects(podSelector, other);
    return rules.some((rule) => rule.ports.some((open) => open.port === port) && (rule[side]?.some(isPeer) ?? true));
  };
  return allows(to, 'ingress', 'from', from) && allows(from, 'egress', 'to', to);
}

test('the schema check finds a misspelt field and a wrong type', async () => {
  const service = (port) => ({
    apiVersion: 'v1',
    kind: 'Service',
    spec: { selector: { any: 'label' }, ports: [port] },
  });
  expect(await unknownFields(service({ port: 80, targetport: 80 }))).toEqual(['/spec/ports/0/targetport']);
  await expect(unknownFields(service({ port: '80' }))).rejects.toThrow('/spec/ports/0/port');
});

describe.each(OVERLAYS)('the %s overlay', (overlay) => {
  let rendering = null;
  const rendered = () => (rendering ??= render(overlay));

  test('fits the Kubernetes schemas, with legal names and no unknown field', async () => {
    for (const object of await rendered()) {
      expect(await unknownFields(object), object.metadata.name).toEqual([]);
      expect(object.metadata).toMatchObject({ name: expect.stringMatching(DNS_LABEL), namespace: 'twintour' });
    }
  });

  test('has no selector or reference that leads nowhere', async () => {
    const objects = await rendered();
    const workloads = workloadsOf(objects);
    const selected = (selector) => workloads.filter((workload) => selects(selector, workload));
    for (const selector of selectorsIn(objects)) expect(selected(selector), JSON.stringify(selector)).not.toEqual([]);
    for (const workload of ofKind(objects, 'Deployment', 'StatefulSet')) {
      expect(selected(workload.spec.selector)).toEqual([workload]);
      const budgets = ofKind(objects, 'PodDisruptionBudget').filter(({ spec }) => selects(spec.selector, workload));
      expect(budgets).toHaveLength(1);
    }
    for (const { spec } of ofKind(objects, 'Service')) {
      const [workload, ...more] = selected({ matchLabels: spec.selector });
      expect(more).toEqual([]);
      for (const { targetPort } of spec.ports) expect(portOf(workload, targetPort), targetPort).toBeDefined();
    }
    const [{ spec: scaler }] = ofKind(objects, 'HorizontalPodAutoscaler');
    expect(find(objects, scaler.scaleTargetRef.kind, scaler.scaleTargetRef.name).spec.replicas).toBeUndefined();
    const [{ spec: brokers }] = ofKind(objects, 'StatefulSet');
    expect(find(objects, 'Service', brokers.serviceName).spec.clusterIP).toBe('None');
  });

  test('meets the restricted pod security standard, and holds no secret', async () => {
    const objects = await rendered();
    expect(ofKind(objects, 'Secret')).toEqual([]);
    for (const workload of workloadsOf(objects)) {
      expect(workload.spec.template.spec).toMatchObject({
        automountServiceAccountToken: false,
        securityContext: { runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } },
      });
      expect(containerOf(workload)).toMatchObject({
        image: expect.toBeOneOf([`twintour:${version}`, expect.stringMatching(/^nats:\d/)]),
        securityContext: {
          allowPrivilegeEscalation: false,
          readOnlyRootFilesystem: true,
          capabilities: { drop: ['ALL'] },
        },
        resources: { limits: { memory: containerOf(workload).resources.requests.memory } },
      });
    }
  });

  test('reserves a core for each thread, and a broker for each copy of a job', async () => {
    const objects = await rendered();
    const worker = find(objects, 'Deployment', 'twintour-worker');
    const { TWINTOUR_THREADS, TWINTOUR_REPLICAS = '1' } = environmentOf(objects, worker, 'pod');
    expect(containerOf(worker).resources.requests.cpu).toBe(TWINTOUR_THREADS);
    expect(Number(TWINTOUR_REPLICAS)).toBe(ofKind(objects, 'StatefulSet')[0].spec.replicas);
  });

  test('lets its pods reach the broker, and only brokers reach its peer port', async () => {
    const objects = await rendered();
    const [nats] = ofKind(objects, 'StatefulSet');
    for (const workload of workloadsOf(objects)) {
      expect(mayConnect(objects, workload, nats, portOf(nats, 'client'))).toBe(true);
      expect(mayConnect(objects, workload, nats, portOf(nats, 'peers'))).toBe(workload === nats);
      expect(mayConnect(objects, workload, nats, portOf(nats, 'monitor'))).toBe(false);
    }
  });
});
