// A user's program, written against release 0.1.0. It names every type, option and method that the release exported.
// `npm run typecheck` compiles it against today's source, and commands.test.ts runs the part that needs no cluster.
import type * as Twintour from '../../packages/twintour/src/index.js';

type Library = typeof Twintour;

export const POINTS: Twintour.Points[] = [
  [[0, 0]],
  [{ x: 0, y: 0, z: 0, id: 1, name: 'a' }],
  [{ lat: 0, lon: 0, id: 'a' }],
  { matrix: [[0]], ids: ['a', 1] },
];

export const READ_OPTIONS: Twintour.ReadOptions[] = [
  { format: 'csv', x: 'x', y: 'y', z: 'z', lat: 'lat', lon: 'lon', id: 'id', metric: 'haversine' },
  { encoding: 'latin1', delimiter: 'semicolon', decimal: 'comma', sheet: 'Stops' },
];

export const STOP_REASONS: Twintour.StopReason[] = [
  'twins',
  'stalled',
  'generations',
  'evaluations',
  'time',
  'target',
  'cancelled',
  'trivial',
];

interface Solved {
  readonly result: Twintour.SolveResult;
  readonly reported: Twintour.Progress[];
  readonly csv: string;
  readonly refusal: string;
}

export async function solveAsReleased(twintour: Library, path: string): Promise<Solved> {
  const problem: Twintour.Problem = await twintour.readProblem(path, { format: 'csv' });
  const reported: Twintour.Progress[] = [];
  const waiting: Twintour.WaitOptions = {
    signal: new AbortController().signal,
    onProgress: (progress) => reported.push(progress),
  };
  const options: Twintour.SolveOptions = {
    method: 'edges',
    effort: 'quick',
    actors: 10,
    seed: 3,
    mutationRate: 0.1,
    timeLimit: 600,
    maxGenerations: 5,
    maxEvaluations: 100_000,
    optimum: 1,
    epsilon: 0,
    bound: false,
    open: true,
    start: 1,
    end: '2',
    initialTour: Array.from({ length: problem.cities.count }, (_, city) => problem.ids?.[city] ?? city + 1),
    topology: 'ring',
    pace: 'lockstep',
    metric: 'manhattan',
    threads: 1,
    ...waiting,
  };
  const result = await twintour.solve(problem, options);
  const drawing: Twintour.RenderOptions = { format: 'svg', layers: ['tour'], metric: 'manhattan' };
  await twintour.render(problem, result, drawing);
  const csv = new TextDecoder().decode(await twintour.render(problem, result, { format: 'csv', metric: 'manhattan' }));
  const refusal = await twintour.solve(problem, { actors: -1 }).then(
    () => 'none',
    (error) => (error instanceof twintour.InputError && error instanceof twintour.TwintourError ? error.code : 'other'),
  );
  return { result, reported, csv, refusal };
}

export async function submitAsReleased(twintour: Library, url: string): Promise<unknown[]> {
  const security: Twintour.ConnectOptions = { token: '', user: '', password: '', creds: '', ca: '', cert: '', key: '' };
  const cluster: Twintour.Cluster = await twintour.connect(url, security);
  const options: Twintour.SubmitOptions = { idempotencyKey: 'key', minWorkers: 2, topology: [[0, 1]] };
  const job: Twintour.ClusterJob = cluster.job((await cluster.submit(POINTS[0], options)).id);
  const view: Twintour.JobView = await job.status();
  const query: Twintour.JobQuery = { state: 'running', limit: 1, after: view.id };
  const page: Twintour.JobPage = await cluster.list(query);
  await job.cancel();
  const result = await job.result({ onProgress: ({ best, messages }) => console.log(best, messages.sent) });
  await job.remove();
  await cluster.close();
  return [page.jobs, page.next, view.waitingFor, view.error?.code, result.tour];
}
