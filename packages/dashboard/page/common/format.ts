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
