// Loads the LP solver. The import is dynamic, so that a solve without a proof never reads its 3.5 MB.
import type { Highs } from 'highs';

let loading: Promise<Highs> | null = null;

export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then((highs) => (highs.default as unknown as () => Promise<Highs>)());
  return loading;
}
