// Stands in for nodes and their kubelets. Pods are really admitted, scheduled, preempted and evicted, but no container
// starts: this module only reports each scheduled pod as ready, and removes each pod that is being deleted.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

const NODES = ['node-a', 'node-b', 'node-c'];
/** What is left of 2 vCPUs and 8 GiB after the kubelet's reserve, and 300m for the cluster's own pods. */
const ALLOCATABLE = { cpu: '1630m', memory: '6Gi', pods: '110' };
const READY = { type: 'Ready', status: 'True' };

export const isReady = ({ metadata, status }) =>
  !metadata.deletionTimestamp && status.conditions?.some((one) => one.type === 'Ready' && one.status === 'True');

/** Adds the nodes and a default StorageClass. Returns a function that stops the simulation. */
export async function startNodes({ call }) {
  for (const name of NODES) {
    const status = { capacity: ALLOCATABLE, allocatable: ALLOCATABLE, conditions: [READY] };
    await call('POST', '/api/v1/nodes', { metadata: { name, labels: { 'kubernetes.io/hostname': name } }, status });
    await call('PATCH', `/api/v1/nodes/${name}`, { spec: { taints: null } });
  }
  await call('POST', '/apis/storage.k8s.io/v1/storageclasses', {
    metadata: { name: 'local', annotations: { 'storageclass.kubernetes.io/is-default-class': 'true' } },
    provisioner: 'kubernetes.io/no-provisioner',
    volumeBindingMode: 'WaitForFirstConsumer',
  });
  let isStopped = false;
  const loop = (async () => {
    while (!isStopped) {
      // A request fails when its pod has just gone. The next round sees what is left to do.
      const { items = [] } = await call('GET', '/api/v1/pods').catch(() => ({}));
      await Promise.allSettled(items.filter(({ spec }) => spec.nodeName).map((pod) => reportPod(call, pod)));
      await sleep(200);
    }
  })();
  return () => {
    isStopped = true;
    return loop;
  };
}

function reportPod(call, { metadata, spec, status }) {
  const path = `/api/v1/namespaces/${metadata.namespace}/pods/${metadata.name}`;
  // The uid keeps a request from hitting a StatefulSet's next pod of the same name.
  const { uid } = metadata;
  if (metadata.deletionTimestamp) return call('DELETE', path, { gracePeriodSeconds: 0, preconditions: { uid } });
  if (status.phase !== 'Pending') return null;
  const next = spec.restartPolicy === 'Never' ? { phase: 'Succeeded' } : { phase: 'Running', conditions: [READY] };
  return call('PATCH', `${path}/status`, { metadata: { uid }, status: next });
}

/** Adds one local volume on each node. A broker that has claimed one can run on no other node. */
export async function addVolumes({ call }) {
  for (const node of NODES) {
    const onNode = { matchExpressions: [{ key: 'kubernetes.io/hostname', operator: 'In', values: [node] }] };
    await call('POST', '/api/v1/persistentvolumes', {
      metadata: { name: randomUUID() },
      spec: {
        capacity: { storage: '10Gi' },
        accessModes: ['ReadWriteOnce'],
        storageClassName: 'local',
        local: { path: '/volume' },
        nodeAffinity: { required: { nodeSelectorTerms: [onNode] } },
      },
    });
  }
}
