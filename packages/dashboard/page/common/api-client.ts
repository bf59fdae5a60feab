// Sends the page's HTTP requests, with the bearer token if the user has entered one.
const TOKEN_KEY = 'twintour-token';

/** A response with an error status. */
export class HttpError extends Error {
  readonly status: number;
  readonly hadToken: boolean;

  constructor(status: number, message: string, hadToken: boolean) {
    super(message);
    this.status = status;
    this.hadToken = hadToken;
  }
}

/** The token lasts until the tab closes, and is sent only in a header. */
export function saveToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

/** Paths are relative, so that the page also works behind a proxy's prefix. */
export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  const token = sessionStorage.getItem(TOKEN_KEY);
  if (token !== null) headers.set('authorization', `Bearer ${token}`);
  const response = await fetch(path, { ...init, headers, cache: 'no-store' });
  if (response.ok) return response;
  const body = await response.json().catch(() => null);
  throw new HttpError(
    response.status,
    body?.error?.message ?? `The server answered ${response.status}.`,
    token !== null,
  );
}

export async function fetchJson<Body>(path: string, init?: RequestInit): Promise<Body> {
  return (await request(path, init)).json();
}

export async function fetchBytes(path: string, signal: AbortSignal): Promise<ArrayBuffer> {
  return (await request(path, { signal })).arrayBuffer();
}

export async function download(path: string, fileName: string): Promise<void> {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await (await request(path)).blob());
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function errorMessageOf(error: unknown): string {
  return error instanceof HttpError ? error.message : 'The server does not answer.';
}
