// Makes a job from a problem and its options: resolves city ids and fills in defaults.
import { InputError } from '@twintour/core';
import { type Cities, cityFinder, type Ends, idOf, type NamedCities, type Tour, tourIds } from '@twintour/geometry';
import { withProofSettings } from '#proof-settings';
import { actorsOfLinks } from '../solver/topologies.js';
import { checkConnected } from './cut-off.js';
import { type JobOptions, type ResolvedOptions, withDefaults } from './options.js';

/** All that decides a run, with ids resolved and defaults filled in. Plain data. */
export interface Job {
  readonly cities: Cities;
  readonly ends: Ends;
  readonly initialTour: Tour | null;
  readonly settings: Settings;
  /** What the user should know about how the options were applied. */
  readonly warnings?: readonly string[];
}

/** The options with their defaults, less those that name cities. */
export interface Settings extends Omit<ResolvedOptions, 'open' | 'start' | 'end' | 'initialTour' | 'timeLimit'> {
  readonly seed: number;
  readonly timeLimitMs: number | null;
}

/** Joins a problem and validated options. `spareSeed` serves when the options name none. */
export function jobOf(problem: NamedCities, options: JobOptions, spareSeed: number): Job {
  const { open, start, end, initialTour, timeLimit, ...settings } = withDefaults(options);
  const { topology } = settings;
  const actors = typeof topology === 'string' ? (options.actors ?? null) : actorsOfLinks(topology, options.actors);
  if (actors !== null && actors > (options.maxEvaluations ?? Infinity)) {
    const cause = `--max-evaluations ${options.maxEvaluations} cannot give each of ${actors} actors its first tour`;
    throw new InputError(`${cause}. Raise it, or lower --actors.`, 'BAD_OPTION');
  }
  const ends = endsOf(problem, options);
  checkConnected(problem, ends);
  const job = {
    cities: problem.cities,
    ends,
    initialTour: initialTour && initialTourOf(problem, initialTour),
    settings: {
      ...settings,
      seed: settings.seed ?? spareSeed,
      actors,
      timeLimitMs: timeLimit === null ? null : timeLimit * 1000,
      bound: settings.bound || (settings.epsilon !== null && settings.optimum === null),
    },
  };
  return settings.prove || settings.certificate ? withProofSettings(job) : job;
}

/** The share of a time limit that the search may use when a proof follows it. */
const SEARCH_SHARE_BEFORE_PROOF = 0.35;

/** The settings as the search sees them. */
export function searchSettingsOf({ settings }: Job): Settings {
  const { prove, timeLimitMs } = settings;
  return prove && timeLimitMs !== null
    ? { ...settings, timeLimitMs: SEARCH_SHARE_BEFORE_PROOF * timeLimitMs }
    : settings;
}

function endsOf(problem: NamedCities, options: JobOptions): Ends {
  const [givenStart, givenEnd] = (['start', 'end'] as const).map((flag) =>
    options[flag] === undefined ? null : cityNamed(problem, String(options[flag]), flag),
  );
  const own = problem.ends;
  if (own && givenStart === null && givenEnd === null && !options.open) return own;
  const start = givenStart ?? own?.start ?? null;
  const end = givenEnd ?? own?.end ?? null;
  if (own && !own.closed && end === null) return { closed: false, start, end };
  if (end === null || end !== start) return { closed: !options.open && end === null, start, end };
  if (options.open && problem.cities.count > 1) {
    throw new InputError('An open path cannot start and end at one city. Drop --open for a loop.', 'BAD_OPTION');
  }
  return { closed: !options.open, start, end: null };
}

/** Where the user's ids repeat, an id still wins over a row number, and "#3" always means row 3. */
function cityNamed(problem: NamedCities, id: string, flag: string): number {
  const rows = problem.labels?.flatMap((label, city) => (label === id ? [city] : [])) ?? [];
  if (rows.length === 1) return rows[0];
  if (rows.length > 1) {
    const choices = rows
      .slice(0, 5)
      .map((city) => `"#${city + 1}"`)
      .join(' or ');
    throw new InputError(
      `--${flag}: the id ${JSON.stringify(id)} is repeated. Choose a city by its number: ${choices}.`,
      'BAD_OPTION',
    );
  }
  const city = cityFinder(problem)(problem.ids ? id : id.replace(/^#/, ''));
  if (city < 0) throw new InputError(`--${flag}: ${unknownId(problem, id)}`, 'BAD_OPTION');
  return city;
}

function initialTourOf(problem: NamedCities, ids: readonly (string | number)[]): Tour {
  const find = cityFinder(problem);
  const seen = new Uint8Array(problem.cities.count);
  const returnsToStart = ids.length > 1 && String(ids[0]) === String(ids.at(-1));
  const tour = Int32Array.from(tourIds(problem, Array.from(returnsToStart ? ids.slice(0, -1) : ids, String)), (id) => {
    const city = find(id);
    if (city < 0) throw new InputError(`The initial tour does not fit: ${unknownId(problem, id)}`);
    if (seen[city]++) throw new InputError(`The initial tour visits ${JSON.stringify(id)} twice.`);
    return city;
  });
  if (tour.length < seen.length) {
    const first = JSON.stringify(idOf(problem, seen.indexOf(0)));
    throw new InputError(`The initial tour visits ${tour.length} of ${seen.length} cities. It leaves out ${first}.`);
  }
  return tour;
}

function unknownId({ ids, cities }: NamedCities, id: string): string {
  const examples = ids?.slice(0, 3).map((known) => JSON.stringify(known));
  const hint = examples ? `The ids begin ${examples.join(', ')}` : `The cities are numbered 1 to ${cities.count}`;
  return `no city has the id ${JSON.stringify(id)}. ${hint}.`;
}
