// Formats numbers, user-supplied text and a result's summary for the terminal.
import type { SolveResult, StopReason } from '@twintour/actors';

const STOP_REASONS: Record<StopReason, string> = {
  optimal: 'the proof took over',
  twins: 'they all held the same tour (twins)',
  stalled: 'no tour changed any more',
  generations: 'they reached --max-generations',
  evaluations: 'they used up --max-evaluations',
  time: '--time-limit had passed',
  target: 'the tour was within --epsilon',
  cancelled: 'the run was cancelled',
  trivial: 'the problem is small enough to solve exactly',
};

/** Digits in groups of three. Intl would do it, but takes longer to load than a small solve takes to run. */
export function grouped(value: number): string {
  const [whole, fraction] = String(Number.isInteger(value) ? value : Number(value.toPrecision(9))).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** A user's text, with control characters replaced, so that it cannot send escape sequences to a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

export function summaryOf(result: SolveResult): string {
  const { cities, closed, length, unit, actors, generations, evaluations, stopReason } = result;
  const route = `${closed ? 'tour' : 'path'} through ${counted(cities, 'city', 'cities')}`;
  const effort = `${counted(generations, 'generation')} and ${counted(evaluations, 'evaluation')}`;
  const search = `${counted(actors, 'actor')} stopped after ${effort}: ${STOP_REASONS[stopReason]}.`;
  const lines = [
    `${printable(result.name)}: a ${route}, ${grouped(length)}${unit ? ` ${unit}` : ''} long.`,
    ...gapOf(result),
    actors > 0 ? search : `No search ran: ${STOP_REASONS[stopReason === 'optimal' ? 'trivial' : stopReason]}.`,
    ...(result.inserted > 0
      ? [`Inserted ${counted(result.inserted, 'city', 'cities')} that sculpting cannot reach.`]
      : []),
    `It took ${result.seconds.toFixed(2)} s, with method ${result.method} and seed ${result.seed}.`,
  ];
  return lines.join('\n');
}

function gapOf({ length, excess, lowerBound, stopReason }: SolveResult): string[] {
  const lines: string[] = [];
  const overBound = lowerBound !== null && lowerBound > 0 ? (length - lowerBound) / lowerBound : null;
  if (excess === 0 && lowerBound !== length) lines.push('That is the given optimum.');
  else if (excess && excess !== overBound) {
    lines.push(`That is ${Math.abs(100 * excess).toFixed(3)}% ${excess < 0 ? 'below' : 'above'} the given optimum.`);
  }
  if (stopReason === 'optimal') lines.push('That is optimal: it is proven that no route is shorter.');
  else if (lowerBound === length) lines.push('That is optimal: it meets the lower bound.');
  else if (lowerBound !== null && overBound !== null) {
    const digits = overBound < 0.001 ? 4 : 2;
    const percent = (Math.ceil(10 ** (digits + 2) * overBound) / 10 ** digits).toFixed(digits);
    lines.push(`That is at most ${percent}% above optimal: no route is shorter than ${grouped(lowerBound)}.`);
  } else if (lowerBound !== null) lines.push(`No route is shorter than ${grouped(lowerBound)}.`);
  return lines;
}
