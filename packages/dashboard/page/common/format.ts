// Formats numbers, durations and message endpoints for display.
import type { Endpoint } from '../../src/frame.js';

const PRECISE = new Intl.NumberFormat('en', { maximumSignificantDigits: 7 });
const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });

export function formatNumber(value: number): string {
  return (Math.abs(value) >= 1e6 ? WHOLE : PRECISE).format(value);
}

export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  return `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}

export function formatEndpoint(endpoint: Endpoint): string {
  return typeof endpoint === 'number' ? `actor ${endpoint}` : endpoint.replace(/^host:/, 'host ');
}

export function formatLength(value: number, unit: string | null): string {
  return unit ? `${formatNumber(value)} ${unit}` : formatNumber(value);
}

/** How far above the lower bound a length is, as a percentage. It is rounded up, because it is a guarantee. */
export function formatGap(length: number, lowerBound: number): string {
  if (lowerBound >= length) return '0%';
  if (lowerBound <= 0) return 'unknown';
  const percent = (100 * (length - lowerBound)) / lowerBound;
  const decimals = percent < 0.1 ? 4 : 2;
  return `${(Math.ceil(percent * 10 ** decimals) / 10 ** decimals).toFixed(decimals)}%`;
}

/** A formatter for a column of numbers: all get the same decimals, enough for five digits of the largest. */
export function columnFormatter(values: readonly number[]): (value: number) => string {
  const digits = Math.floor(Math.log10(Math.max(...values) || 1)) + 1;
  const decimals = values.every(Number.isInteger) ? 0 : Math.min(12, Math.max(0, 5 - digits));
  return new Intl.NumberFormat('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals }).format;
}
