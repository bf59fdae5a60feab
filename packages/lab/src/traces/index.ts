// Trace analysis: the summary, the HTML report and the export for Perfetto.
import type { TraceHeader } from '@twintour/tracing';
import { readTraceBatches } from '@twintour/tracing/file';
import { PerfettoWriter } from './perfetto.js';
import { Summariser, type TraceSummary } from './summary.js';

export { reportOf } from './report.js';
export { summaryText } from './sections.js';

/** Summarises a trace in one pass. If `perfettoPath` is given, the same pass converts the trace for Perfetto. */
export async function analyseTrace(path: string, perfettoPath?: string): Promise<TraceSummary> {
  const summariser = new Summariser();
  const perfetto = perfettoPath === undefined ? null : new PerfettoWriter(perfettoPath);
  let header: TraceHeader | undefined;
  try {
    for await (const batch of readTraceBatches(path)) {
      for (const record of batch) {
        if (record.event === 'header') header = record;
        else {
          summariser.add(record);
          perfetto?.add(record);
        }
      }
    }
    perfetto?.finish();
    return summariser.summary(header as TraceHeader);
  } finally {
    perfetto?.close();
  }
}
