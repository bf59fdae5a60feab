// Polls the server for one run's frames, map and best route.
import { useRef, useState } from 'preact/hooks';
import type { Frame } from '../../src/frame.js';
import { fetchBytes, fetchJson } from '../common/api-client.js';
import { usePolling } from '../common/hooks.js';

const FRAME_PAUSE_MS = 200;

export interface Run {
  readonly frame: Frame | null;
  readonly map: ArrayBuffer | null;
  readonly route: Int32Array | null;
}

/** Follows the run at `path` until it ends. The map is fetched once, and the route only when it has changed. */
export function useRun(path: string, actor: number | null): Run & { readonly failure: unknown } {
  const [run, setRun] = useState<Run>({ frame: null, map: null, route: null });
  const known = useRef(run);
  const failure = usePolling(
    async (signal) => {
      const before = known.current;
      const frame = await fetchJson<Frame>(`${path}/frame${actor === null ? '' : `?actor=${actor}`}`, { signal });
      const map = before.map ?? (await fetchBytes(`${path}/map`, signal));
      const isNew = frame.routeLength !== (before.frame?.routeLength ?? null);
      const route = isNew ? new Int32Array(await fetchBytes(`${path}/route`, signal)) : before.route;
      known.current = { frame, map, route };
      setRun(known.current);
      return frame.stopReason === null ? FRAME_PAUSE_MS : null;
    },
    [path, actor],
  );
  return { ...run, failure };
}
