// The static demo page. It solves again whenever the cities change, and draws the best tour as the search goes on.
import { type Problem, parseProblem, problemOfPoints, renderResult } from '@twintour/formats/browser';
import { planeOf } from '@twintour/geometry';
import { solve } from '../src/browser.js';
import type { SolveResult } from '../src/result.js';
import { boxAround, TourMap } from './tour-map.js';

const element = <Kind extends HTMLElement = HTMLButtonElement>(id: string): Kind => document.getElementById(id) as Kind;
const canvas = element<HTMLCanvasElement>('map');
const fileInput = element<HTMLInputElement>('file');
const loop = element<HTMLInputElement>('loop');

const EMPTY = {
  plane: { x: new Float64Array(0), y: new Float64Array(0) },
  box: { centreX: 800, centreY: 400, width: 1600, height: 800 },
  order: [],
  closed: true,
};
const SCATTERED = 100;
/** Small problems end sooner than anyone could see their progress. */
const SHOW_PROGRESS_AFTER_SECONDS = 0.1;

const map = new TourMap(canvas, EMPTY);
/** The cities that were clicked or scattered. Null while a file is shown. */
let points: [number, number][] | null = [];
let problem: Problem | null = null;
let result: SolveResult | null = null;
let run: AbortController | null = null;

const grouped = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 9 });

function say(text: string, isError = false): void {
  Object.assign(element('status'), { textContent: text, className: isError ? 'error' : '' });
}

function setRun(controller: AbortController | null, finished: SolveResult | null = null): void {
  run?.abort();
  run = controller;
  result = finished;
  element('stop').disabled = run === null;
  element('save').disabled = result === null;
  element('warnings').textContent = result?.warnings.join('\n') ?? '';
}

function clear(): void {
  setRun(null);
  points = [];
  problem = null;
  map.show(EMPTY);
  say('There are no cities yet.');
}

async function solveProblem(): Promise<void> {
  if (!problem) return;
  const controller = new AbortController();
  setRun(controller);
  const cities = `${grouped(problem.cities.count)} ${problem.cities.count === 1 ? 'city' : 'cities'}`;
  say(`${cities}: solving.`);
  try {
    const solved = await solve(problem, {
      open: !loop.checked,
      signal: controller.signal,
      async onProgress({ seconds, bestTour }) {
        if (seconds < SHOW_PROGRESS_AFTER_SECONDS) return;
        const { order, length } = await bestTour();
        if (run !== controller) return;
        map.show({ order, closed: loop.checked });
        say(`${cities}: ${grouped(length)} so far, after ${seconds.toFixed(1)} s.`);
      },
    });
    if (run !== controller) return;
    setRun(null, solved);
    map.show(solved);
    const length = [grouped(solved.length), solved.unit].filter(Boolean).join(' ');
    say(`${cities}: a ${solved.closed ? 'tour' : 'path'} of length ${length}, found in ${solved.seconds} s.`);
  } catch (error) {
    if (run !== controller) return;
    setRun(null);
    say((error as Error).message, true);
  }
}

function addPoints(pixels: [number, number][]): void {
  if (points === null) return;
  points.push(...pixels.map((pixel) => map.pointAt(...pixel).map(Math.round) as [number, number]));
  problem = problemOfPoints(points.map(([x, y]) => ({ x, y })));
  map.show({ plane: planeOf(problem.cities) });
  void solveProblem();
}

async function openFile(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    problem = await parseProblem(new Uint8Array(await file.arrayBuffer()), file.name);
  } catch (error) {
    return say((error as Error).message, true);
  }
  points = null;
  const plane = planeOf(problem.cities);
  map.show({ plane, box: boxAround(plane), order: [] });
  await solveProblem();
}

async function save(): Promise<void> {
  if (!problem || !result) return;
  const download = `${problem.name}-route.csv`;
  const href = URL.createObjectURL(new Blob([(await renderResult('csv', problem, result)) as BlobPart]));
  Object.assign(document.createElement('a'), { href, download }).click();
  URL.revokeObjectURL(href);
}

canvas.onclick = ({ offsetX, offsetY }) => {
  if (points === null) say('These cities come from a file. Press Clear to place your own.');
  else addPoints([[offsetX, offsetY]]);
};
element('scatter').onclick = () => {
  if (points === null) clear();
  const within = (size: number): number => size * (0.02 + 0.96 * Math.random());
  addPoints(Array.from({ length: SCATTERED }, () => [within(canvas.clientWidth), within(canvas.clientHeight)]));
};
element('choose').onclick = () => fileInput.click();
fileInput.onchange = () => {
  void openFile(fileInput.files?.[0]);
  // Otherwise choosing the same file again would raise no event.
  fileInput.value = '';
};
element('clear').onclick = clear;
element('stop').onclick = () => run?.abort();
element('save').onclick = save;
loop.onchange = solveProblem;
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  void openFile(event.dataTransfer?.files[0]);
};
clear();
