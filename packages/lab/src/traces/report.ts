// Renders a trace's summary as one HTML page with plots.
import { escapeXml } from '@twintour/formats';
import { heatMap, type Marker, type Series, seriesPlot, timelinePlot } from '../plot/index.js';
import { htmlTable } from '../tables.js';
import { hasPopulation, hostCount, type Section, sectionsOf } from './sections.js';
import { byName, type TraceSummary } from './summary.js';

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 860px; margin: 2rem auto; padding: 0 1rem; }
h1 { overflow-wrap: anywhere; }
h2 { margin-top: 2rem; border-bottom: 1px solid #ddd; }
p { margin: 0.25rem 0; }
svg { display: block; max-width: 100%; height: auto; margin: 1rem 0; }
.table { overflow-x: auto; margin: 0.75rem 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap; }
th, td { padding: 0.2rem 0.6rem; text-align: right; border-bottom: 1px solid #eee; }
th:first-child, td:first-child { text-align: left; padding-left: 0; }`;

/** The page needs no other file and runs no script. */
export function reportOf(summary: TraceSummary): string {
  const { run, messages, hosts, tasks, offers } = sectionsOf(summary);
  const title = escapeXml(`Trace of ${summary.run.name}`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
${[htmlOf(run), ...convergencePlots(summary), htmlOf(messages), trafficMatrix(summary), htmlOf(hosts), htmlOf(tasks), taskTimeline(summary), htmlOf(offers)].join('\n')}
</html>
`;
}

function htmlOf(section: Section | null): string {
  if (!section) return '';
  const { title, sentences, table } = section;
  const paragraphs = sentences.map((sentence) => `<p>${escapeXml(sentence)}</p>`);
  return [`<h2>${title}</h2>`, ...paragraphs, table ? `<div class="table">${htmlTable(table)}</div>` : ''].join('\n');
}

function markersOf({ crashes, partitions, scaling, durationMs }: TraceSummary): Marker[] {
  return [
    ...crashes.map(({ host, atMs }) => ({ label: `${host} crashed`, x: atMs, colour: '#b3261e' })),
    ...partitions.map(({ atMs, untilMs }) => ({
      label: 'partition',
      x: atMs,
      toX: Math.max(atMs, Math.min(untilMs, durationMs)),
      colour: '#8a5a00',
    })),
    ...scaling.map(({ atMs, fromHosts, toHosts }) => ({
      label: `${fromHosts} → ${hostCount(toHosts)}`,
      x: atMs,
      colour: '#00694d',
    })),
  ];
}

function convergencePlots(summary: TraceSummary): string[] {
  const { curve } = summary;
  const markers = markersOf(summary);
  if (curve.length === 0) return [];
  const x = { label: 'milliseconds', include: [0] };
  const seriesOf = (name: 'best' | 'mean' | 'distinct'): Series => ({
    name,
    points: curve.map((point) => ({ x: point.atMs, y: point[name] })),
  });
  const diversity = { title: 'Diversity', x, markers, y: { label: 'distinct individuals', include: [0] }, height: 260 };
  return [
    seriesPlot({ title: 'Tour length', x, markers, y: { label: 'length' }, height: 320 }, [
      seriesOf('best'),
      seriesOf('mean'),
    ]),
    hasPopulation(summary) ? seriesPlot(diversity, [seriesOf('distinct')]) : '',
  ];
}

function taskTimeline(summary: TraceSummary): string {
  const runs = summary.taskTimeline;
  if (runs.length === 0) return '';
  const hosts = [...new Set(runs.map(({ host }) => host))].sort(byName);
  const intervals = runs.map(({ host, atMs, untilMs, label, generation, finished }) => ({
    row: hosts.indexOf(host),
    from: atMs,
    to: untilMs,
    label,
    group: finished ? generation : null,
  }));
  const total = summary.hosts.reduce((sum, { tasks }) => sum + tasks, 0);
  const title = `${total > runs.length ? `The first ${runs.length} tasks` : 'Tasks'}, coloured by round; abandoned ones are grey`;
  return timelinePlot(
    { title, x: { label: 'milliseconds', include: [0] }, markers: markersOf(summary) },
    hosts,
    intervals,
  );
}

function trafficMatrix({ links }: TraceSummary): string {
  const names = [...new Set(links.flatMap(({ from, to }) => [from, to]))].sort(byName);
  const counts = names.map(() => names.map(() => 0));
  for (const { from, to, messages } of links) counts[names.indexOf(from)][names.indexOf(to)] = messages;
  return names.length > 0 ? heatMap('Deliveries, from row to column', names, counts) : '';
}
