// Installs the chart and the overlays on a real Kubernetes control plane with three simulated nodes of 2 vCPUs.
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { blocksOf } from '../support/manual.js';
import { startControlPlane } from './support/control-plane.js';
import { CHART, isCustomResource, renderChart, VALUES } from './support/manifests.js';
import { addVolumes, isReady, startNodes } from './support/simulated-nodes.js';

const WAIT = { timeout: 120_000, interval: 250 };
const SLOW = { timeout: 600_000 };
const KUBECTL = 'kubectl --namespace twintour';
const CREATE_NAMESPACE = `kubectl create namespace twintour
  kubectl label namespace twintour pod-security.kubernetes.io/{enforce,warn}=restricted`;
/** A broker's own requests, so that a worker fits wherever a broker has left. The nodes then hold 11 workers. */
const SMALL_WORKER = { cpu: '250m', memory: '1Gi' };

let plane = null;
let stopNodes = null;

beforeEach(async () => {
  plane ??= await startControlPlane();
  stopNodes ??= await startNodes(plane);
  await addVolumes(plane);
}, SLOW.timeout);

afterEach(async () => {
  await plane.shell(`kubectl delete namespace twintour --ignore-not-found
    kubectl delete priorityclass --selector app.kubernetes.io/name=twintour`);
}, SLOW.timeout);

afterAll(async () => {
  await stopNodes?.();
  await plane?.stop();
});

async function podsOf(component) {
  const selector = encodeURIComponent(`app.kubernetes.io/component=${component}`);
  return (await plane.call('GET', `/api/v1/namespaces/twintour/pods?labelSelector=${selector}`)).items;
}

const isUnschedulable = ({ status }) => status.conditions?.some(({ reason }) => reason === 'Unschedulable');

async function untilCount(component, condition, count) {
  const counted = async () => (await podsOf(component)).filter(condition).length;
  await expect.poll(counted, { ...WAIT, message: `${component} pods that are ${condition.name}` }).toBe(count);
}

async function untilReady(counts) {
  for (const [component, count] of Object.entries(counts)) await untilCount(component, isReady, count);
}

/** Asks for 16 workers, and waits until the nodes hold as many as fit. */
async function fillNodes(fitting) {
  await plane.shell(`${KUBECTL} scale deployment twintour-worker --replicas 16`);
  await untilCount('worker', isReady, fitting);
  await untilCount('worker', isUnschedulable, 16 - fitting);
}

/** Restarts a broker in the worst order: a pending worker takes its place before it is created again. */
async function restartBrokerSlowly(workersBefore) {
  await plane.shell(`${KUBECTL} scale statefulset twintour-nats --replicas 2`);
  await untilCount('worker', isReady, workersBefore + 1);
  await plane.shell(`${KUBECTL} scale statefulset twintour-nats --replicas 3`);
}

/** The manual's block that contains the text, without the lines that need an image or a running container. */
function commandsWith(text) {
  const block = blocksOf('docs/deploying.md', 'sh').find((one) => one.includes(text));
  return block.replace(/^(docker|kubectl .*\b(logs|port-forward))\b.*$/gm, '');
}

test('the API server accepts every set of values under the restricted policy', SLOW, async () => {
  await plane.shell(CREATE_NAMESPACE);
  const dryRun = (items) =>
    plane.shell(
      'kubectl create --dry-run=server --validate=strict --warnings-as-errors --filename -',
      JSON.stringify({ apiVersion: 'v1', kind: 'List', items: items.filter((item) => !isCustomResource(item)) }),
    );
  for (const values of Object.values(VALUES)) await dryRun(await renderChart(values));
  await dryRun(await renderChart(VALUES.customized, { release: 'r'.repeat(53) }));

  const privileged = JSON.stringify(await renderChart({})).replaceAll('Escalation":false', 'Escalation":true');
  await expect(dryRun(JSON.parse(privileged))).rejects.toThrow('would violate PodSecurity');
});

test("the manual's commands install, test and uninstall the chart", SLOW, async () => {
  const output = await plane.shell(commandsWith('helm install'));
  const { data } = await plane.call('GET', '/api/v1/namespaces/twintour/secrets/twintour');
  expect(output).toContain('Phase:          Succeeded');
  expect(output).toContain(atob(data['http-token']));
  await untilReady({ nats: 1, coordinator: 1, worker: 1 });
  await plane.shell(commandsWith('helm uninstall'));
  expect(await plane.shell('kubectl get namespaces,priorityclasses --output name')).not.toContain('twintour');
});

test("the manual's commands apply an overlay, and run the example Job with the operator's image", SLOW, async () => {
  await plane.shell(`cd "$(mktemp -d "$HOME/clone-XXX")" && cp -r "$OLDPWD/deploy" .\n${commandsWith('apply -k')}`);
  await untilReady({ nats: 1, coordinator: 1, worker: 1 });
  for (const component of ['coordinator', 'worker', 'client']) {
    const [{ spec }] = await podsOf(component);
    expect(spec.containers[0].image).toBe('registry.example/twintour:0.1.0');
  }
});

test(
  'with workers pending, a broker restarts, a node drains, and the chart upgrades and uninstalls',
  SLOW,
  async () => {
    const helm = (verb, flags) => plane.shell(`helm ${verb} twintour ${CHART} --namespace twintour ${flags}`);
    const tokens = async () => (await plane.call('GET', '/api/v1/namespaces/twintour/secrets/twintour')).data;
    await plane.shell(CREATE_NAMESPACE);
    await helm('install', `--values ${CHART}/presets/highly-available.yaml`);
    await untilReady({ nats: 3, coordinator: 2, worker: 2 });
    expect(new Set((await podsOf('nats')).map(({ spec }) => spec.nodeName)).size).toBe(3);
    const firstTokens = await tokens();

    await helm('upgrade', `--reuse-values --set-json 'worker.resources.requests=${JSON.stringify(SMALL_WORKER)}'`);
    await fillNodes(11);
    await restartBrokerSlowly(11);
    await untilReady({ nats: 3, worker: 11 });

    const node = (await podsOf('coordinator'))[0].spec.nodeName;
    await plane.shell(`kubectl drain ${node} --timeout 120s`);
    await untilReady({ nats: 2, coordinator: 2 });
    const otherBroker = (await podsOf('nats')).find(isReady).metadata.name;
    const eviction = { apiVersion: 'policy/v1', kind: 'Eviction', metadata: { name: otherBroker } };
    const evict = plane.call('POST', `/api/v1/namespaces/twintour/pods/${otherBroker}/eviction`, eviction);
    await expect(evict).rejects.toThrow('disruption budget');
    await plane.shell(`kubectl uncordon ${node}`);
    await untilReady({ nats: 3, worker: 11 });

    await helm('upgrade', '--reuse-values --set-string image.tag=next,nats.image=nats:next');
    const isUpgraded = (pod) => isReady(pod) && pod.spec.containers[0].image.endsWith(':next');
    for (const [component, count] of Object.entries({ nats: 3, coordinator: 2, worker: 11 })) {
      await untilCount(component, isUpgraded, count);
    }
    expect(await tokens()).toEqual(firstTokens);

    await plane.shell('helm uninstall twintour --namespace twintour');
    const kinds = 'all,configmaps,secrets,pdb,networkpolicies,priorityclasses,pvc';
    const remains = () =>
      plane.shell(`${KUBECTL} get ${kinds} --selector app.kubernetes.io/name=twintour --output name`);
    const claims = [0, 1, 2].map((index) => `persistentvolumeclaim/data-twintour-nats-${index}\n`);
    await expect.poll(remains, { ...WAIT, interval: 1000 }).toBe(claims.join(''));
  },
);

test('the overlay of version 0.1.0 shows its faults, and the current one upgrades it in place', SLOW, async () => {
  const budget = async () =>
    (await plane.call('GET', '/apis/policy/v1/namespaces/twintour/poddisruptionbudgets/twintour-worker')).status;
  await plane.shell(`${CREATE_NAMESPACE}\nkubectl apply --filename test/deploy/fixtures/highly-available-0.1.0.yaml`);
  await untilReady({ nats: 3, coordinator: 2 });
  await untilCount('worker', isUnschedulable, 2);

  await plane.shell(`${KUBECTL} patch deployment twintour-worker --patch '{"spec":{"strategy":{"rollingUpdate":{"maxUnavailable":"100%"}}}}'
    ${KUBECTL} set resources deployment twintour-worker --requests cpu=${SMALL_WORKER.cpu},memory=${SMALL_WORKER.memory}`);
  await fillNodes(11);
  await expect.poll(budget, WAIT).toMatchObject({ expectedPods: 16, currentHealthy: 11, disruptionsAllowed: 0 });
  await restartBrokerSlowly(11);
  await untilCount('nats', isUnschedulable, 1);

  await plane.shell('kubectl apply --kustomize deploy/kubernetes/overlays/highly-available');
  const hasPriority = (pod) => isReady(pod) && pod.spec.priority !== 0;
  await untilCount('nats', hasPriority, 3);
  await untilCount('coordinator', hasPriority, 2);
  // Two or three workers fit, depending on whether the coordinators share a node.
  await expect.poll(async () => (await podsOf('worker')).filter(hasPriority).length, WAIT).toBeOneOf([2, 3]);
  await expect.poll(budget, WAIT).toMatchObject({ expectedPods: 16, disruptionsAllowed: expect.toBeOneOf([2, 3]) });
});
