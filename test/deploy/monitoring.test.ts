// Scrapes the chart's pods with a real Prometheus, and runs the queries of the alerts, the dashboard and KEDA on it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { expectTourOf } from '../http/support.js';
import { scratchFolder } from '../support/command.js';
import { HELD, newGate } from '../support/gate.js';
import { randomPoints } from '../support/nats-cluster.js';
import { reservePort } from '../support/ports.js';
import { preparePods, TOKENS } from './support/local-pods.js';
import { CHART, find, matchesLabels, ofKind, portOf, renderChart, selects, VALUES } from './support/manifests.js';
import { runTool, startTool } from './support/tools.js';

const WAIT = { timeout: 90_000, interval: 250 };

/** The scrape jobs that the Prometheus Operator makes of the ServiceMonitor: one for each Service that it selects. */
function scrapeJobsOf(objects, pods) {
  const [{ spec }] = ofKind(objects, 'ServiceMonitor');
  const [{ port, path, authorization }] = spec.endpoints;
  const services = ofKind(objects, 'Service').filter(({ metadata }) => matchesLabels(spec.selector, metadata.labels));
  return services.map(({ metadata, spec: { selector, ports } }) => {
    const { targetPort } = ports.find(({ name }) => name === port);
    const targets = pods
      .filter(({ workload }) => selects({ matchLabels: selector }, workload))
      .map((pod) => new URL(pod.urlOf(portOf(pod.workload, targetPort))).host);
    return {
      job_name: metadata.name,
      metrics_path: path,
      authorization: { credentials: TOKENS[authorization.credentials.key] },
      static_configs: [{ targets, labels: { namespace: metadata.namespace } }],
    };
  });
}

/** Returns a function that gives the values of an instant query. */
async function startPrometheus(objects, pods) {
  const cwd = scratchFolder();
  const global = { scrape_interval: '1s', evaluation_interval: '1s' };
  const config = { global, rule_files: ['rules.yml'], scrape_configs: scrapeJobsOf(objects, pods) };
  writeFileSync(join(cwd, 'prometheus.yml'), JSON.stringify(config));
  writeFileSync(join(cwd, 'rules.yml'), JSON.stringify(ofKind(objects, 'PrometheusRule')[0].spec));
  const address = `127.0.0.1:${await reservePort()}`;
  const flags = ['--config.file=prometheus.yml', '--storage.tsdb.path=data', `--web.listen-address=${address}`];
  const prometheus = startTool('prometheus', flags, { cwd });
  onTestFinished(async () => {
    prometheus.child.kill('SIGKILL');
    await prometheus.finished;
  });
  return async (query) => {
    const answer = await (await fetch(`http://${address}/api/v1/query?${new URLSearchParams({ query })}`)).json();
    expect(answer.error, query).toBeUndefined();
    return answer.data.result.map(({ value }) => Number(value[1]));
  };
}

test('promtool passes the unit tests of every alert, and the manual lists each', async () => {
  expect(await runTool('promtool', ['test', 'rules', 'test/deploy/alerts.test.yaml'])).toContain('SUCCESS');
  for (const { alert } of parse(readFileSync(`${CHART}/files/alerts.yaml`, 'utf8')).groups[0].rules) {
    expect(readFileSync('test/deploy/alerts.test.yaml', 'utf8')).toContain(`${alert}\n        exp_alerts:`);
    expect(readFileSync('docs/deploying.md', 'utf8')).toContain(alert);
  }
});

test("KEDA's query starts workers from zero, and every query of the dashboard has data", {
  timeout: 400_000,
}, async () => {
  const gate = newGate();
  const values = { ...VALUES.monitored, existingSecret: 'twintour', coordinator: { replicas: 2 } };
  const objects = await renderChart(values, { release: 'tours' });
  const pods = await preparePods(objects, { coordinatorEnv: gate.env });
  const query = await startPrometheus(objects, pods.named('coordinator', 'worker'));
  const [{ spec: scaler }] = ofKind(objects, 'ScaledObject');
  const untilWanted = (workers) => expect.poll(() => query(scaler.triggers[0].metadata.query), WAIT).toEqual(workers);
  const untilAlert = (name, count) =>
    expect.poll(() => query(`ALERTS{alertname="${name}"}`), { ...WAIT, message: name }).toHaveLength(count);

  expect(scaler.minReplicaCount).toBe(0);
  await untilAlert('TwintourNoLeader', 1);
  await pods.start('nats', 'coordinator');
  await untilWanted([0]);

  const api = pods.api();
  const points = randomPoints(HELD.cities);
  const { id } = await api.submit({ points, options: { actors: 20 } });
  await untilWanted([2]);
  await untilAlert('TwintourNoWorkers', 1);
  const demanding = await api.submit({ points: randomPoints(10), options: { minWorkers: 7 } });
  await untilWanted([7]);
  expect((await api.call(`/v1/jobs/${demanding.id}`, { method: 'DELETE' })).ok).toBe(true);
  await untilWanted([2]);

  await pods.start('worker');
  const dashboard = JSON.parse(find(objects, 'ConfigMap', 'tours-twintour-dashboard').data['twintour.json']);
  const variables = { $namespace: 'twintour', $job: 'tours-twintour', $__rate_interval: '1m' };
  const queries = [
    ...dashboard.panels.flatMap(({ targets }) => targets.map(({ expr }) => expr)),
    ...dashboard.templating.list.flatMap(({ query }) => /^label_values\((.*), \w+\)$/.exec(query)?.[1] ?? []),
    // Each series that an alert names must exist, or that alert could never fire.
    ...ofKind(objects, 'PrometheusRule')[0].spec.groups[0].rules.flatMap(({ expr }) => expr.match(/\w+\{.*?\}/g)),
  ].map((expr) => expr.replace(/\$\w+/g, (name) => variables[name]));
  for (const expr of queries) await expect.poll(() => query(expr), { ...WAIT, message: expr }).not.toEqual([]);
  await expect.poll(() => query('ALERTS'), WAIT).toEqual([]);

  gate.open();
  expectTourOf(points, await api.result(id));
  await untilWanted([0]);
  for (const { process } of pods.named('coordinator')) process.child.kill('SIGKILL');
  await untilWanted([]);
});
