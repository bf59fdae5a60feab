// Checks the rendered chart and overlays for mistakes that an API server accepts, and checks the chart's validation.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { scratchFolder } from '../support/command.js';
import { blocksOf } from '../support/manual.js';
import { unknownFields } from './support/custom-resources.js';
import {
  CHART,
  containerOf,
  find,
  isCustomResource,
  matchesLabels,
  OVERLAYS,
  ofKind,
  portOf,
  renderChart,
  renderOverlay,
  selects,
  VALUES,
  workloadsOf,
} from './support/manifests.js';
import { runTool } from './support/tools.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Every label selector for pods anywhere in a value. */
function selectorsIn(value) {
  if (typeof value !== 'object' || value === null || value.kind === 'ServiceMonitor') return [];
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

describe.each([
  ...OVERLAYS.map((overlay) => [`the ${overlay} overlay`, () => renderOverlay(overlay)]),
  ...Object.entries(VALUES).map(([name, values]) => [
    `the chart: ${name}`,
    () => renderChart(values, { release: 'a' }),
  ]),
])('%s', (_, render) => {
  let rendering = null;
  const rendered = () => (rendering ??= render());

  test('has no selector or reference that matches nothing', async () => {
    const objects = await rendered();
    const selected = (selector) => workloadsOf(objects).filter((workload) => selects(selector, workload));
    for (const selector of selectorsIn(objects)) expect(selected(selector), JSON.stringify(selector)).not.toEqual([]);
    for (const workload of ofKind(objects, 'Deployment', 'StatefulSet')) {
      expect(selected(workload.spec.selector)).toEqual([workload]);
      const budgets = ofKind(objects, 'PodDisruptionBudget').filter(({ spec }) => selects(spec.selector, workload));
      expect(budgets).toHaveLength(1);
      const { priorityClassName = 'system-' } = workload.spec.template.spec;
      if (!priorityClassName.startsWith('system-'))
        expect(find(objects, 'PriorityClass', priorityClassName)).toBeDefined();
    }
    for (const { spec } of ofKind(objects, 'Service')) {
      const [workload, ...more] = selected({ matchLabels: spec.selector });
      expect(more).toEqual([]);
      for (const { targetPort } of spec.ports) expect(portOf(workload, targetPort), targetPort).toBeDefined();
    }
    // Each apply would reset a number of replicas that an autoscaler has set.
    for (const { spec } of ofKind(objects, 'HorizontalPodAutoscaler', 'ScaledObject')) {
      expect(find(objects, 'Deployment', spec.scaleTargetRef.name).spec.replicas).toBeUndefined();
    }
    for (const { spec } of ofKind(objects, 'StatefulSet')) {
      expect(find(objects, 'Service', spec.serviceName).spec.clusterIP).toBe('None');
    }
    for (const { spec } of ofKind(objects, 'Ingress')) {
      const { name, port } = spec.rules[0].http.paths[0].backend.service;
      expect(find(objects, 'Service', name).spec).toMatchObject({
        selector: { 'app.kubernetes.io/component': 'coordinator' },
        ports: [port],
      });
    }
    for (const { spec } of ofKind(objects, 'ServiceMonitor')) {
      const services = ofKind(objects, 'Service').filter(({ metadata }) =>
        matchesLabels(spec.selector, metadata.labels),
      );
      expect(services.map(({ metadata }) => metadata.name)).toEqual(['a-twintour', 'a-twintour-worker']);
    }
  });

  test('gives its pods no API token, a read-only file system, and memory that is reserved in full', async () => {
    for (const { spec } of workloadsOf(await rendered())) {
      expect(spec.template.spec.automountServiceAccountToken).toBe(false);
      for (const { securityContext, resources } of spec.template.spec.containers) {
        expect(securityContext.readOnlyRootFilesystem).toBe(true);
        expect(resources.limits.memory).toBe(resources.requests.memory);
      }
    }
  });
});

test.each([
  ['an overlay', () => renderOverlay('highly-available')],
  ['the chart', () => renderChart(VALUES['mutual TLS'])],
])("in %s, all pods reach the broker's client port, and only brokers reach its peer port", async (_, render) => {
  const objects = await render();
  const [nats] = ofKind(objects, 'StatefulSet');
  for (const workload of workloadsOf(objects)) {
    expect(mayConnect(objects, workload, nats, portOf(nats, 'client'))).toBe(true);
    expect(mayConnect(objects, workload, nats, portOf(nats, 'peers'))).toBe(workload === nats);
    expect(mayConnect(objects, workload, nats, portOf(nats, 'monitor'))).toBe(false);
  }
});

test('with an external broker there is none of our own, and pods may reach its ports with its credentials', async () => {
  const objects = await renderChart(VALUES['external broker with credentials']);
  expect(ofKind(objects, 'StatefulSet', 'Secret', 'PriorityClass')).toEqual([]);
  expect(find(objects, 'NetworkPolicy', 'twintour').spec.egress[1]).toEqual({
    ports: [{ port: 4222 }, { port: 4443 }],
  });
  const { TWINTOUR_NATS_CA, TWINTOUR_NATS_CREDS } = find(objects, 'ConfigMap', 'twintour').data;
  for (const workload of workloadsOf(objects)) {
    const [{ mountPath }] = containerOf(workload).volumeMounts;
    const items = workload.spec.template.spec.volumes[0].projected.sources.flatMap(({ secret }) => secret.items);
    expect(items.map(({ path }) => `${mountPath}/${path}`)).toEqual([TWINTOUR_NATS_CA, TWINTOUR_NATS_CREDS]);
  }
});

test("the broker's limits follow its volume and its memory", async () => {
  const nats = { storage: { size: '1.5Ti' }, resources: { limits: { memory: '2G' } } };
  const objects = await renderChart({ nats });
  expect(find(objects, 'ConfigMap', 'twintour-nats').data['nats.conf']).toContain('max_file_store: 1415577MB');
  expect(containerOf(ofKind(objects, 'StatefulSet')[0]).env).toContainEqual({ name: 'GOMEMLIMIT', value: '1716MiB' });
});

test("objects for KEDA and the Prometheus Operator fit those projects' schemas", async () => {
  const objects = (await renderChart(VALUES.customized)).filter(isCustomResource);
  expect(objects.map(({ kind }) => kind).sort()).toEqual(['PrometheusRule', 'ScaledObject', 'ServiceMonitor']);
  for (const object of objects) {
    expect(await unknownFields(object)).toEqual([]);
    expect(await unknownFields({ ...object, spec: { ...object.spec, misspelt: 1 } })).toEqual(['/spec/misspelt']);
  }
});

test.each([
  [{ wroker: {} }, 'wroker'],
  [{ worker: { resources: { limit: {} } } }, 'limit'],
  [{ nats: { replicas: 2 } }, '/nats/replicas'],
  [{ nats: { storage: { size: '10GB' } } }, '/nats/storage/size'],
  [{ autoscaling: { mode: 'keda' } }, 'needs autoscaling.keda.prometheusUrl'],
  [{ autoscaling: { cpu: { minReplicas: 0 } } }, '/autoscaling/cpu/minReplicas'],
  [{ autoscaling: { cpu: { minReplicas: 9 } } }, 'is above autoscaling.maxReplicas'],
  [{ externalNats: { url: 'nats://broker', auth: 'token' } }, 'needs existingSecret'],
  [{ externalNats: { url: 'nats://user:password@broker' } }, 'must hold no login'],
  [{ clientTls: { certificateSecret: 'client' } }, 'needs a broker that speaks TLS'],
  [{ ingress: { enabled: true } }, 'needs ingress.host'],
])('the values %j are rejected with the cause', async (values, cause) => {
  await expect(renderChart(values)).rejects.toThrow(cause);
});

test("the chart passes helm lint, renders the manual's values, and has the package's version", async () => {
  await runTool('helm', ['lint', '--strict', CHART]);
  const examples = blocksOf('docs/deploying.md', 'yaml');
  expect(examples).not.toEqual([]);
  for (const example of examples) await renderChart(parse(example));
  expect(parse(readFileSync(`${CHART}/Chart.yaml`, 'utf8'))).toMatchObject({ version, appVersion: version });
});

test('deploy/kubernetes is what `npm run generate:kustomize` makes of the chart', async () => {
  const folder = scratchFolder();
  await runTool(process.execPath, ['--import', 'tsx', 'deploy/generate-kustomize.ts', folder]);
  await runTool('diff', ['--recursive', '--unified', folder, 'deploy/kubernetes']);
});

test('the GitHub workflows pass actionlint', async () => {
  expect(await runTool('actionlint', ['.github/workflows/ci.yml', '.github/workflows/release.yml'])).toBe('');
});
