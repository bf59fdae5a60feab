import { readTrace } from '@twintour/tracing/file';
import { PerfettoWriter } from './perfetto.js';
import { Summariser, type TraceSummary } from './summary.js';

export { reportOf } from './report.js';
export { summaryText } from './sections.js';

/** Reads a trace once, and on the way converts it for Perfetto if a path is given. */
export async function analyseTrace(path: string, perfettoPath?: string): Promise<TraceSummary> {
  const summariser = new Summariser();
  const perfetto = perfettoPath === undefined ? null : new PerfettoWriter(perfettoPath);
  try {
    const header = await readTrace(path, perfetto ? [summariser, perfetto] : [summariser]);
    perfetto?.finish();
    return summariser.summary(header);
  } finally {
    perfetto?.close();
  }
}
