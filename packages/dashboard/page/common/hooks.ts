// Preact hooks for polling the server and for tracking an element's size.
import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';

const RETRY_MS = 1500;

/** Polls once. Returns the delay before the next poll in milliseconds, or null to stop. */
type Poll = (signal: AbortSignal) => Promise<number | null>;

/** Polls with one request at a time, and not at all while the tab is hidden. Returns the latest poll's error. */
export function usePolling(poll: Poll, inputs: readonly unknown[]): unknown {
  const [failure, setFailure] = useState<unknown>(null);
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const next = async (): Promise<void> => {
      if (signal.aborted) return;
      const [pauseMs, error] = await poll(signal).then(
        (pause) => [pause, null] as const,
        (thrown: unknown) => [RETRY_MS, thrown] as const,
      );
      if (signal.aborted) return;
      setFailure(error);
      if (pauseMs !== null) setTimeout(() => requestAnimationFrame(next), pauseMs);
    };
    next();
    return () => controller.abort();
  }, inputs);
  return failure;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function useSize(ref: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
    );
    observer.observe(ref.current as HTMLElement);
    return () => observer.disconnect();
  }, [ref]);
  return size;
}
