// A job that the user is still preparing: the chosen files and options, and the form in which the API takes them.

/** Option values by name, as text. An empty or missing value leaves the choice to the server. */
export type Options = Readonly<Record<string, string | undefined>>;

export type RouteShape = 'loop' | 'open' | 'fixedEnd';

export interface Draft {
  /** Tells drafts apart while their contents change. */
  readonly key: number;
  readonly file: File;
  /** For a matrix: the table of its stops. */
  readonly stopsFile: File | null;
  /** The options that decide how the file is read. A change asks for a new preview. */
  readonly reading: Options;
  readonly search: Options;
  readonly shape: RouteShape;
  readonly start: string;
  readonly end: string;
}

let drafts = 0;

export function newDraft(file: File): Draft {
  return { key: drafts++, file, stopsFile: null, reading: {}, search: {}, shape: 'loop', start: '', end: '' };
}

export function previewFormOf({ file, stopsFile, reading }: Draft): FormData {
  const form = new FormData();
  form.set('file', file);
  if (stopsFile) form.set('stops', stopsFile);
  return withOptions(form, reading);
}

export function submissionFormOf(draft: Draft): FormData {
  const { search, shape, start, end } = draft;
  const route = { start, end: shape === 'fixedEnd' ? end : '', open: shape === 'open' ? 'true' : '' };
  return withOptions(previewFormOf(draft), { ...search, ...route });
}

function withOptions(form: FormData, options: Options): FormData {
  for (const [name, value] of Object.entries(options)) if (value) form.set(name, value);
  return form;
}
