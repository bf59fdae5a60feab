// Decides before a job starts how far a proof can go, and warns if that is not to the end. The actors import this file
// as `#proof-settings`, which a browser's bundle resolves to `absent.ts`.
import type { Cities, Ends } from '@twintour/geometry';
import { MAX_PROOF_NODES, nodeCountOf } from '@twintour/proof';

/** Above this many nodes a proof seldom ends, and its first LPs are slow enough for the 1-tree bound to be of use. */
const USUAL_MAX_NODES = 1500;

interface ProofJob {
  readonly cities: Cities;
  readonly ends: Ends;
  readonly settings: { readonly bound: boolean; readonly timeLimitMs: number | null; readonly epsilon: number | null };
}

/** For a job that asks for a proof. */
export function withProofSettings<Job extends ProofJob>(job: Job): Job {
  const { cities, ends, settings } = job;
  const nodes = nodeCountOf(cities, ends);
  // A time limit may come before the first LP is solved.
  const bound = settings.bound || settings.timeLimitMs !== null;
  if (nodes <= USUAL_MAX_NODES) return { ...job, settings: { ...settings, prove: true, bound } };

  const prove = nodes <= MAX_PROOF_NODES;
  const count = `${cities.count.toLocaleString('en')} cities`;
  const hasEnd = settings.timeLimitMs !== null || settings.epsilon !== null;
  const advice = hasEnd ? '' : ' Interrupt it, or give --time-limit or --epsilon.';
  const warning = prove
    ? `A proof for ${count} is unlikely to finish. It raises the lower bound until it is stopped.${advice}`
    : `${count} are far too many to prove a tour optimal, so the result has only the lower bound of --bound.`;
  return { ...job, settings: { ...settings, prove, bound: true }, warnings: [warning] };
}
