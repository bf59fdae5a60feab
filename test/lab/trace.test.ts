import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyseTrace, reportOf } from '@twintour/lab/traces';
import { describe, expect, it } from 'vitest';
import { ROOT, twintour, twintourJson } from '../support/command.js';
import { citiesFolder, recordsIn } from './support.js';

const FIXTURE = join(ROOT, 'test/lab/fixtures/trace-v1.jsonl');
const TEXT = readFileSync(FIXTURE, 'utf8');
const [HEADER, ...EVENTS] = recordsIn(TEXT);
const all = (name) => EVENTS.filter(({ event }) => event === name);
const linesOf = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

function analyse(text) {
  const path = citiesFolder().pathOf('run.jsonl');
  writeFileSync(path, text);
  return analyseTrace(path);
}

describe('a trace of version 1', () => {
  it('is summarised as its lines add up', async () => {
    const summary = await twintourJson(['trace', FIXTURE]);
    const offers = all('send').filter(({ kind }) => kind === 'offer');
    expect(summary).toMatchObject({
      run: { version: 1, setting: 'simulator', cities: 40 },
      events: EVENTS.length,
      end: { stopReason: 'generations', length: all('end')[0].length },
      messages: {
        sent: all('send').length,
        delivered: all('deliver').length,
        dropped: all('drop').length,
        retries: all('send').filter(({ retry }) => retry).length,
      },
      kinds: { offer: { sent: offers.length, bytes: offers.reduce((sum, { bytes }) => sum + bytes, 0) } },
      improvements: { byOffer: all('improve').filter(({ mate }) => mate !== null).length },
      crashes: [{ host: 'host:1', atMs: 100, recoveryMs: 50 }],
    });
    expect(summary.messages.latencyMs.p50).toBeCloseTo(5, 0);
  });

  it('becomes a report and a timeline for Perfetto', async () => {
    const { pathOf, read } = citiesFolder();
    const files = ['--output', pathOf('report.html'), '--perfetto', pathOf('timeline.json')];
    const { status, stdout } = await twintour(['trace', '-', ...files], { input: TEXT });
    expect(status).toBe(0);
    expect(stdout).toContain('host:1 crashed at 100 ms');
    expect(read('report.html').match(/<svg/g)).toHaveLength(3);
    expect(read('report.html')).not.toMatch(/<script|<link|src=|href=/);

    const { traceEvents } = JSON.parse(read('timeline.json'));
    const inPhase = (phase) => traceEvents.filter(({ ph }) => ph === phase);
    expect(
      inPhase('M')
        .map(({ args }) => args.name)
        .sort(),
    ).toEqual(['coordinator', 'host:0', 'host:1']);
    expect(inPhase('X').filter(({ cat }) => cat === 'step')).toHaveLength(all('step').length);
    expect(inPhase('s').length).toBeGreaterThan(0);
    expect(inPhase('f').map(({ id }) => id)).toEqual(inPhase('s').map(({ id }) => id));
  });
});

describe('a new trace', () => {
  it('declares every field in its second line, and its report marks the faults on the time axis', async () => {
    const { cities, pathOf, read } = citiesFolder();
    const faults = '--latency 20 --crash 1@100 --partition 200:400 --join 0@60 --failure-timeout 50'.split(' ');
    await twintourJson(['simulate', cities, '--seed', 1, '--actors', 12, ...faults, '--trace', pathOf('run.jsonl')]);
    const schema = JSON.parse(read('run.jsonl').split('\n')[1]);
    const fields = recordsIn(read('run.jsonl')).slice(1).flatMap(Object.entries);
    expect(fields.filter(([name, value]) => value !== null && typeof value !== typeof schema[name])).toEqual([]);

    const summary = await analyseTrace(pathOf('run.jsonl'));
    expect(summary.partitions).toEqual([{ atMs: 200, untilMs: 400, isolated: ['host:2', 'host:3'] }]);
    const labels = [...reportOf(summary).matchAll(/class="marker"><title>(.*?)</g)].map(([, label]) => label);
    const marks = ['3 → 4 hosts', 'host:1 crashed', '4 → 3 hosts', 'partition', '3 → 1 host', '1 → 3 hosts'];
    expect(labels.toReversed()).toEqual([...marks, ...marks]);
  });
});

describe('a summary', () => {
  it('gives percentiles, idle time and the takeover', async () => {
    const message = { event: 'deliver', host: 'host:0', id: 'host:1#1.1', kind: 'offer', from: '', to: '', bytes: 0 };
    const deliveries = Array.from({ length: 100 }, (_, at) => ({
      ...message,
      atMs: at,
      queuedMs: at + 1,
      handledMs: 0.25,
    }));
    const generations = [
      [9, 4],
      [7, 4],
      [7, 2],
      [7, 1],
    ].map(([best, distinct], generation) => ({
      event: 'generation',
      host: 'coordinator',
      atMs: 20 * generation,
      generation,
      best,
      mean: best,
      distinct,
    }));
    const end = { event: 'end', host: 'coordinator', atMs: 200, stopReason: 'twins', length: 7 };
    const summary = await analyse(linesOf({ ...HEADER, sample: 0.5 }, ...deliveries, ...generations, end));

    expect(Object.values(summary.messages.latencyMs).map(Math.round)).toEqual([50, 90, 99, 100]);
    expect(summary.hosts).toEqual([{ host: 'host:0', steps: 0, tasks: 0, busyMs: 50, idle: 0.75 }]);
    expect(summary.takeover).toEqual({ fromGeneration: 1, generations: 2, ms: 40 });
  });

  it('takes a trace that was cut short, and skips events that it does not know', async () => {
    const summary = await analyse(`${linesOf(HEADER, { event: 'novelty' }, ...EVENTS.slice(0, 5))}{"event":"se`);
    expect(summary).toMatchObject({ events: 5, end: null });
  });

  it('keeps markup in a trace as text', async () => {
    const markup = '<img onerror=x>';
    const marked = EVENTS.map((event) => ({
      ...event,
      host: markup,
      kind: markup,
      reason: markup,
      stopReason: markup,
    }));
    const report = reportOf(await analyse(linesOf({ ...HEADER, name: markup }, ...marked)));
    expect(report).not.toContain('<img');
    expect(report).toContain('Trace of &lt;img');
  });

  it.each([
    ['an empty file', '', 'is not a trace'],
    ['a table', 'x,y\n1,2\n', 'is not a trace'],
    ['a newer version', linesOf({ ...HEADER, version: 2 }), 'Upgrade twintour'],
    ['a broken line', `${linesOf(HEADER)}{\n`, 'line 2 is not a JSON object'],
    [
      'a field of the wrong type',
      linesOf(HEADER, { ...all('send')[0], bytes: '8' }),
      'line 2: "bytes" must be a number',
    ],
  ])('refuses %s, and writes nothing', async (_name, input, cause) => {
    const timeline = citiesFolder().pathOf('timeline.json');
    const refused = await twintour(['trace', '-', '--perfetto', timeline], { input });
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expect(existsSync(timeline)).toBe(false);
  });
});
