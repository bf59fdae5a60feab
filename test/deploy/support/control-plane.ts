// Starts a real Kubernetes control plane on loopback: etcd, the API server, the controller manager and the scheduler.
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { reservePort } from '../../support/ports.js';
import { newAuthority } from './certificates.js';
import { runTool, startTool } from './tools.js';

/** Call it inside a test. The control plane outlives that test, until `stop` is called. */
export async function startControlPlane() {
  const folder = mkdtempSync(join(tmpdir(), 'twintour-kubernetes-'));
  const [etcdPort, peerPort, port] = await Promise.all([1, 2, 3].map(reservePort));
  const server = `https://127.0.0.1:${port}`;
  const token = randomUUID();
  writeCredentials(folder, server, token);

  const processes = [];
  const launch = (program, flags) => {
    const args = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
    processes.push(startTool(program, args, { cwd: folder }));
  };
  const stop = async () => {
    for (const { child } of processes) child.kill('SIGKILL');
    await Promise.allSettled(processes.map(({ finished }) => finished));
    rmSync(folder, { recursive: true, force: true });
  };
  const call = apiCaller(server, token, readFileSync(join(folder, 'ca.crt')));

  const [etcd, peers] = [etcdPort, peerPort].map((one) => `http://127.0.0.1:${one}`);
  launch('etcd', {
    'listen-client-urls': etcd,
    'advertise-client-urls': etcd,
    'listen-peer-urls': peers,
    'initial-advertise-peer-urls': peers,
    'initial-cluster': `default=${peers}`,
  });
  launch('kube-apiserver', {
    'etcd-servers': etcd,
    'bind-address': '127.0.0.1',
    'advertise-address': '127.0.0.1',
    'endpoint-reconciler-type': 'none',
    'secure-port': port,
    'tls-cert-file': 'tls.crt',
    'tls-private-key-file': 'tls.key',
    'token-auth-file': 'tokens.csv',
    'service-account-issuer': server,
    'service-account-key-file': 'accounts.key',
    'service-account-signing-key-file': 'accounts.key',
    'service-cluster-ip-range': '10.96.0.0/24',
  });
  try {
    const readiness = () => call('GET', '/readyz').catch(() => processes.at(-1).output.stderr.slice(-2000));
    await expect.poll(readiness, { timeout: 180_000, interval: 500 }).toBe('ok');
  } catch (error) {
    await stop();
    throw error;
  }
  const client = { kubeconfig: 'kubeconfig', 'secure-port': 0, 'leader-elect': false };
  // The node lifecycle controller would mark the simulated nodes as lost, since they send no heartbeats.
  launch('kube-controller-manager', { ...client, controllers: '*,-node-lifecycle-controller', 'kube-api-qps': 200 });
  launch('kube-scheduler', client);

  const env = { KUBECONFIG: join(folder, 'kubeconfig'), HOME: folder };
  /** Runs a shell script with kubectl and helm pointed at this control plane. */
  const shell = (script, input = '') => runTool('bash', ['--norc', '-euo', 'pipefail', '-c', script], { env, input });
  return { call, shell, stop };
}

function writeCredentials(folder, server, token) {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const kubeconfig = {
    apiVersion: 'v1',
    kind: 'Config',
    clusters: [{ name: 'test', cluster: { server, 'certificate-authority': join(folder, 'ca.crt') } }],
    users: [{ name: 'test', user: { token } }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test' } }],
    'current-context': 'test',
  };
  const files = {
    ...newAuthority()('kubernetes'),
    'accounts.key': privateKey.export({ type: 'pkcs1', format: 'pem' }),
    'tokens.csv': `${token},admin,admin,system:masters`,
    kubeconfig: JSON.stringify(kubeconfig),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content, { mode: 0o600 });
}

/** Calls the API without the cost of starting kubectl. A PATCH is a strategic merge patch. */
function apiCaller(server, token, ca) {
  return async (method, path, body = undefined) => {
    const type = method === 'PATCH' ? 'application/strategic-merge-patch+json' : 'application/json';
    const content = JSON.stringify(body) ?? '';
    const headers = {
      Authorization: `Bearer ${token}`,
      'Content-Type': type,
      'Content-Length': Buffer.byteLength(content),
    };
    const answer = await new Promise((resolve, reject) => {
      request(server + path, { method, headers, ca }, resolve)
        .on('error', reject)
        .end(content);
    });
    const reply = await text(answer);
    if (answer.statusCode >= 300) throw new Error(`${method} ${path}: ${reply}`);
    return answer.headers['content-type'].includes('json') ? JSON.parse(reply) : reply;
  };
}
