// Small plots as SVG text, for files and for pages. Every label is escaped.
export { type Box, boxPlot, type Histogram, histogram } from './distributions.js';
export type { Axis, Frame } from './frame.js';
export { heatMap } from './heat-map.js';
export type { Marker } from './markers.js';
export { type Point, type Series, seriesPlot, spreadOf } from './series.js';
export { timelinePlot } from './timeline.js';
