// Polls the server for one run's frames, map and best route.
import { useRef, useState } from 'preact/hooks';
import type { Frame } from '../../src/frame.js';
import { fetchBytes, fetchJson } from '../common/api-client.js';
import { usePolling } from '../common/hooks.js';

const FRAME_PAUSE_MS = 200;
/** A cluster's last message samples can arrive after its result, so polling goes on slowly after the end. */
const ENDED_PAUSE_MS = 1000;

export interface Run {
  readonly frame: Frame | null;
  readonly map: ArrayBuffer | null;
  readonly route: Int32Array | null;
}

/** The map is fetched once, and the route only when it has changed. */
export function useRun(path: string, actor: number | null): Run & { readonly failure: unknown } {
  const [run, setRun] = useState<Run>({ frame: null, map: null, route: null });
  const known = useRef(run);
  const poll = async (signal: AbortSignal): Promise<number> => {
    const before = known.current;
    const frame = await fetchJson<Frame>(`${path}/frame${actor === null ? '' : `?actor=${actor}`}`, { signal });
    // A coordinator that opens a finished job again describes it as running until it has loaded the result.
    if (hasEnded(before.frame) && !hasEnded(frame)) return FRAME_PAUSE_MS;
    const map = before.map ?? (await fetchBytes(`${path}/map`, signal));
    // The final route is always fetched, because it may start elsewhere than an earlier one of the same length.
    const isNew =
      frame.routeLength !== (before.frame?.routeLength ?? null) || hasEnded(frame) !== hasEnded(before.frame);
    const route = isNew ? new Int32Array(await fetchBytes(`${path}/route`, signal)) : before.route;
    known.current = { frame, map, route };
    setRun(known.current);
    return hasEnded(frame) ? ENDED_PAUSE_MS : FRAME_PAUSE_MS;
  };
  // The server of `--watch` exits after the run, and the page then keeps showing the end.
  const stopIfEnded = (error: unknown): Promise<null> | null =>
    hasEnded(known.current.frame) ? null : Promise.reject(error);
  const failure = usePolling((signal) => poll(signal).catch(stopIfEnded), [path, actor]);
  return { ...run, failure };
}

function hasEnded(frame: Frame | null): boolean {
  return frame !== null && frame.stopReason !== null;
}
