import { checkOption, JOB_OPTION_NAMES, parseOptions } from '@twintour/actors';
import {
  isRecord,
  type Problem,
  parseJson,
  parseProblem,
  parseTour,
  problemOfPoints,
  unpacked,
} from '@twintour/formats';
import { InputError } from '@twintour/geometry';
import { type Draft, draftOf } from '../../jobs/submit.js';
import { OPTIONS, optionOfText } from '../options.js';
import { tooLarge } from '../uploads.js';

export interface Upload {
  readonly body: Uint8Array;
  readonly contentType: string;
  readonly query: Readonly<Record<string, string>>;
  readonly maxBytes: number;
}

export interface Submitted {
  readonly draft: Draft;
  readonly notes: readonly string[];
  readonly minWorkers: number | undefined;
}

type Options = Record<string, unknown>;

/** What a body holds: the cities as a file or as parsed JSON, and maybe options and a tour. */
interface Parts {
  readonly cities: Uint8Array | Record<string, unknown>;
  readonly options: Options;
  readonly fileName?: string;
  readonly initialTour?: Uint8Array;
}

const NAME = { expected: 'text of 1 to 200 characters', accepts: (name: unknown) => isName(name) };
const HOW_TO_SUBMIT = 'Send {"points": [[x, y], ...]}, a file as the body, or a form with the field "file".';

/** Reads and validates a submission. An option in the body wins over the same one in the query. */
export async function readSubmission(upload: Upload): Promise<Submitted> {
  if (upload.body.length === 0) throw new InputError(`The body is empty. ${HOW_TO_SUBMIT}`);
  const isForm = /^multipart\/form-data/i.test(upload.contentType);
  const parts = isForm ? await partsOfForm(upload) : partsOfBody(await inflated(upload.body, upload.maxBytes));
  const fromQuery = Object.entries(upload.query).map(([name, text]) => [name, optionOfText(name, text)]);
  const given: Options = { ...Object.fromEntries(fromQuery), ...parts.options };
  checkOwnOptions(given);
  const parsed = parseOptions(Object.fromEntries(JOB_OPTION_NAMES.map((name) => [name, given[name]])));

  const problem = await problemOf(parts, given);
  const initialTour = parts.initialTour && (await parseTour(parts.initialTour, 'initialTour', problem));
  const options = initialTour ? { ...parsed, initialTour } : parsed;
  return {
    draft: draftOf(problem, options),
    notes: problem.notes,
    minWorkers: (given.minWorkers ?? undefined) as number | undefined,
  };
}

async function problemOf({ cities, fileName }: Parts, options: Options): Promise<Problem> {
  const name = (options.name ?? undefined) as string | undefined;
  if (cities instanceof Uint8Array) return parseProblem(cities, name ?? fileName ?? 'upload', options);
  const problem = problemOfPoints(cities, options);
  return { ...problem, name: name ?? (isName(cities.name) ? cities.name : problem.name) };
}

/** The content tells a JSON request from a file, since many clients send either under any Content-Type. */
function partsOfBody(body: Buffer): Parts {
  const opening = /^\ufeff?(?=\s*\{)/.exec(body.toString('utf8', 0, 1024))?.[0];
  const mayBeRequest = opening !== undefined && (body.includes('"points"') || body.includes('"options"'));
  const value = mayBeRequest ? parseJson(body.subarray(Buffer.byteLength(opening)), 'The body') : null;
  if (!isRecord(value) || !('points' in value || 'options' in value)) return { cities: body, options: {} };
  const stray = [...JOB_OPTION_NAMES, 'metric', 'minWorkers'].find((name) => name in value);
  if (stray) throw new InputError(`The body has "${stray}" at its top. Put it inside "options".`, 'BAD_OPTION');
  return { cities: value, options: optionsOf(value.options ?? {}) };
}

async function partsOfForm({ body, contentType, maxBytes }: Upload): Promise<Parts> {
  const form = await new Response(body, { headers: { 'Content-Type': contentType } }).formData().catch((cause) => {
    throw new InputError(`The form is malformed. ${HOW_TO_SUBMIT}`, 'BAD_INPUT', { cause });
  });
  const file = form.get('file');
  if (file === null) throw new InputError(`The form has no file. ${HOW_TO_SUBMIT}`);
  const bytesOf = async (part: Blob | string): Promise<Buffer> =>
    inflated(typeof part === 'string' ? Buffer.from(part) : new Uint8Array(await part.arrayBuffer()), maxBytes);

  const options: [string, unknown][] = [];
  const seen = new Set<string>();
  let initialTour: Uint8Array | undefined;
  for (const [name, part] of form) {
    if (seen.has(name)) throw new InputError(`The form has the field ${shown(name)} twice.`, 'BAD_OPTION');
    seen.add(name);
    // A browser sends the fields that were left blank too.
    if (name === 'file' || (typeof part === 'string' ? part.length : part.size) === 0) continue;
    if (name === 'options') options.push(...Object.entries(optionsOf(parseJson(await bytesOf(part), name))));
    else if (name === 'initialTour' && typeof part !== 'string') initialTour = await bytesOf(part);
    else options.push([name, optionOfText(name, String(await bytesOf(part)))]);
  }
  const fileName = typeof file !== 'string' && isName(file.name) ? file.name : undefined;
  return { cities: await bytesOf(file), options: Object.fromEntries(options), fileName, initialTour };
}

async function inflated(bytes: Uint8Array, maxBytes: number): Promise<Buffer> {
  const plain = await unpacked(bytes, 'The body');
  if (plain.length > maxBytes) throw tooLarge('The body inflates to', maxBytes);
  return plain;
}

function optionsOf(value: unknown): Options {
  if (isRecord(value)) return value;
  throw new InputError('"options" must be an object, such as {"seed": 1}.', 'BAD_OPTION');
}

/** Checks what neither the reader nor the job's validator looks at. */
function checkOwnOptions(options: Options): void {
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(OPTIONS, name));
  if (unknown !== undefined) {
    const known = Object.keys(OPTIONS).join(', ');
    throw new InputError(`There is no option ${shown(unknown)}. The options are ${known}.`, 'BAD_OPTION');
  }
  checkOption('name', options.name ?? 'upload', NAME);
}

function isName(value: unknown): value is string {
  return typeof value === 'string' && /^\P{Cc}{1,200}$/u.test(value);
}

function shown(name: string): string {
  return JSON.stringify(name.slice(0, 60));
}
