// Parses the body and query of a job submission (JSON, a file or a multipart form) into a validated job.
import { checkOption, JOB_OPTION_NAMES, parseOptions } from '@twintour/actors';
import { type PreparedJob, prepareJob } from '@twintour/cluster';
import { InputError } from '@twintour/core';
import {
  checkReadOptions,
  type InputPreview,
  isRecord,
  type Problem,
  parseJson,
  parseProblem,
  parseTour,
  previewInput,
  problemOfPoints,
  type StopsFile,
  unpacked,
} from '@twintour/formats';
import * as v from 'valibot';
import type { Upload } from '../server/body-reader.js';
import { OPTIONS, optionOfText } from './options.js';

export interface Submitted {
  readonly prepared: PreparedJob;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly minWorkers: number | undefined;
}

type Options = Record<string, unknown>;

/** What a body holds: the cities as a file or as parsed JSON, and maybe options and a tour. */
interface Parts {
  readonly cities: Uint8Array | Record<string, unknown>;
  readonly options: Options;
  readonly fileName?: string;
  readonly initialTour?: Uint8Array;
  readonly stops?: StopsFile;
}

const REQUEST_FIELDS = ['points', 'matrix', 'options'];
const NAME = { expected: 'text of 1 to 200 characters', schema: v.custom<string>(isName) };
const HOW_TO_SUBMIT = 'Send {"points": [[x, y], ...]}, a file as the body, or a form with the field "file".';

/** Reads and validates a submission. An option in the body wins over the same one in the query. */
export async function readSubmission(upload: Upload): Promise<Submitted> {
  const { parts, given } = await partsAndOptionsOf(upload);
  const parsed = parseOptions(Object.fromEntries(JOB_OPTION_NAMES.map((name) => [name, given[name]])));

  const problem = await problemOf(parts, given, upload.maxBytes);
  const initialTour =
    parts.initialTour && (await parseTour(parts.initialTour, 'initialTour', problem, upload.maxBytes));
  const options = initialTour ? { ...parsed, initialTour } : parsed;
  return {
    prepared: prepareJob(problem, options),
    notes: problem.notes,
    warnings: problem.warnings ?? [],
    minWorkers: (given.minWorkers ?? undefined) as number | undefined,
  };
}

/** Describes how a submission's file would be read. A file that cannot be read is described too. */
export async function previewSubmission(upload: Upload): Promise<InputPreview> {
  const { parts, given } = await partsAndOptionsOf(upload);
  if (!(parts.cities instanceof Uint8Array)) throw new InputError('A preview needs a form with the field "file".');
  return previewInput(parts.cities, parts.fileName ?? 'upload', given, upload.maxBytes, parts.stops);
}

async function partsAndOptionsOf(upload: Upload): Promise<{ parts: Parts; given: Options }> {
  if (upload.body.length === 0) throw new InputError(`The body is empty. ${HOW_TO_SUBMIT}`);
  const isForm = /^multipart\/form-data/i.test(upload.contentType);
  const parts = await (isForm ? partsOfForm(upload) : partsOfBody(upload));
  const fromQuery = Object.entries(upload.query).map(([name, text]) => [name, optionOfText(name, text)]);
  const given: Options = { ...Object.fromEntries(fromQuery), ...parts.options };
  checkOwnOptions(given);
  return { parts, given };
}

async function problemOf({ cities, fileName, stops }: Parts, options: Options, maxBytes: number): Promise<Problem> {
  const name = (options.name ?? undefined) as string | undefined;
  if (cities instanceof Uint8Array) return parseProblem(cities, name ?? fileName ?? 'upload', options, maxBytes, stops);
  const problem = problemOfPoints(cities, checkReadOptions(options));
  return { ...problem, name: name ?? problem.name };
}

/** Tells a JSON request from a file by its content, because many clients send JSON under any Content-Type. */
async function partsOfBody({ body, contentType, maxBytes }: Upload): Promise<Parts> {
  const { buffer, byteOffset, length } = await unpacked(body, 'The body', maxBytes);
  const bytes = Buffer.from(buffer, byteOffset, length);
  const [, byteOrderMark = '', first = ''] = /^(\ufeff?)\s*(.?)/.exec(bytes.toString('utf8', 0, 1024)) ?? [];
  if (/^application\/json/i.test(contentType) && /\w/.test(first)) {
    throw new InputError(`The Content-Type is JSON, but the body is no JSON object or list. ${HOW_TO_SUBMIT}`);
  }
  // A VROOM request has some of the same fields, but is an input file.
  const mayBeRequest =
    first === '{' &&
    !(bytes.includes('"vehicles"') && bytes.includes('"jobs"')) &&
    REQUEST_FIELDS.some((field) => bytes.includes(`"${field}"`));
  const value = mayBeRequest ? parseJson(bytes.subarray(Buffer.byteLength(byteOrderMark)), 'The body') : null;
  if (!isRecord(value) || !REQUEST_FIELDS.some((field) => field in value)) return { cities: bytes, options: {} };
  const stray = [...JOB_OPTION_NAMES, 'metric', 'minWorkers'].find((name) => name in value);
  if (stray) throw new InputError(`The body has "${stray}" at its top. Put it inside "options".`, 'BAD_OPTION');
  const { options, ...cities } = value;
  return { cities, options: optionsOf(options ?? {}) };
}

async function partsOfForm({ body, contentType }: Upload): Promise<Parts> {
  const form = await new Response(body, { headers: { 'Content-Type': contentType } }).formData().catch((cause) => {
    throw new InputError(`The form is malformed. ${HOW_TO_SUBMIT}`, 'BAD_INPUT', { cause });
  });
  const file = form.get('file');
  if (file === null) throw new InputError(`The form has no file. ${HOW_TO_SUBMIT}`);

  const options: [string, unknown][] = [];
  const seen = new Set<string>();
  let initialTour: Uint8Array | undefined;
  let stops: StopsFile | undefined;
  for (const [name, part] of form) {
    if (seen.has(name)) throw new InputError(`The form has the field ${shown(name)} twice.`, 'BAD_OPTION');
    seen.add(name);
    // A browser sends the fields that were left blank too.
    if (name === 'file' || (typeof part === 'string' ? part.length : part.size) === 0) continue;
    if (name === 'options') options.push(...Object.entries(optionsOf(parseJson(await bytesOf(part), name))));
    else if (name === 'initialTour' && typeof part !== 'string') initialTour = await bytesOf(part);
    else if (name === 'stops') stops = { bytes: await bytesOf(part), fileName: name };
    else options.push([name, optionOfText(name, String(await bytesOf(part)))]);
  }
  const fileName = typeof file !== 'string' && isName(file.name) ? file.name : undefined;
  return { cities: await bytesOf(file), options: Object.fromEntries(options), fileName, initialTour, stops };
}

async function bytesOf(part: Blob | string): Promise<Buffer> {
  return typeof part === 'string' ? Buffer.from(part) : Buffer.from(await part.arrayBuffer());
}

function optionsOf(value: unknown): Options {
  if (isRecord(value)) return value;
  throw new InputError('"options" must be an object, such as {"seed": 1}.', 'BAD_OPTION');
}

/** Rejects unknown options, and validates `name`, which neither the reader nor the job's schema covers. */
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
