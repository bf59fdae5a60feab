import type { Party } from '../src/frame.js';

const PRECISE = new Intl.NumberFormat('en', { maximumSignificantDigits: 7 });
const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });

export function figure(value: number): string {
  return (Math.abs(value) >= 1e6 ? WHOLE : PRECISE).format(value);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`;
}

export function duration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  return `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}

export function nameOf(party: Party): string {
  return typeof party === 'number' ? `actor ${party}` : party.replace(/^host:/, 'host ');
}
