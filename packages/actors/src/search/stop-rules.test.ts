import { individualOf } from '@twintour/genetics';
import { expect, it } from 'vitest';
import { stopReasonOf } from './stop-rules.js';

const [one, other] = [1, 2].map((gene) => individualOf(Uint8Array.of(gene, 0, 0, 0), 100));
const twins = { individuals: [one, { ...one, chromosome: one.chromosome.slice() }] };

function reasonWith({ state = {}, settings = {}, phase = {}, lowerBound = null, measured = 100 }) {
  return stopReasonOf({
    state: { generation: 5, phase: 0, idleAge: 2, evaluations: 50, individuals: [one, other], ...state },
    plan: { actors: 2, phases: [{ stagnationLimit: 3, ...phase }] },
    settings: { epsilon: null, optimum: null, maxGenerations: null, maxEvaluations: null, ...settings },
    bestLength: 100,
    measureBest: () => measured,
    lowerBound,
  });
}

it.each([
  ['a run under way', {}, null],
  ['equal chromosomes', { state: twins }, 'twins'],
  ['equal fingerprints alone', { state: { individuals: [one, { ...other, fingerprint: one.fingerprint }] } }, null],
  ['twins in a phase that outlasts them', { state: twins, phase: { outlastsTwins: true } }, null],
  ['the stagnation limit reached', { state: { idleAge: 3 } }, 'stalled'],
  ['twins with the stagnation limit reached', { state: { ...twins, idleAge: 3 } }, 'twins'],
  ['the last generation', { settings: { maxGenerations: 4 } }, 'generations'],
  ['one generation to go', { settings: { maxGenerations: 5 } }, null],
  ['less than an evaluation for each actor', { settings: { maxEvaluations: 51 } }, 'evaluations'],
  ['one evaluation for each actor', { settings: { maxEvaluations: 52 } }, null],
  ['a tour within epsilon', { settings: { optimum: 80, epsilon: 0.25 }, state: twins }, 'target'],
  ['a tour within epsilon of the bound', { settings: { epsilon: 0.25 }, lowerBound: 80 }, 'target'],
  ['a tour that only rounding puts within epsilon', { settings: { optimum: 100, epsilon: 0 }, measured: 100.1 }, null],
  ['a tour beyond epsilon', { settings: { optimum: 80, epsilon: 0.2 }, lowerBound: 99 }, null],
  ['the optimum without epsilon', { settings: { optimum: 100 } }, null],
])('judges %s', (_name, standing, reason) => {
  expect(reasonWith(standing)).toBe(reason);
});
