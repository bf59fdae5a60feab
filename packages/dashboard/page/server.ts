const TOKEN_KEY = 'twintour-token';

/** The server answered, and said no. */
export class Refusal extends Error {
  readonly status: number;
  readonly hadToken: boolean;

  constructor(status: number, message: string, hadToken: boolean) {
    super(message);
    this.status = status;
    this.hadToken = hadToken;
  }
}

/** The token stays with this tab, and travels only in a header. */
export function keepToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

/** Paths are relative, so that the page also works behind a proxy's prefix. */
export async function ask(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = new Headers(init.headers);
  const token = sessionStorage.getItem(TOKEN_KEY);
  if (token !== null) headers.set('authorization', `Bearer ${token}`);
  const response = await fetch(path, { ...init, headers, cache: 'no-store' });
  if (response.ok) return response;
  const body = await response.json().catch(() => null);
  throw new Refusal(response.status, body?.error?.message ?? `The server answered ${response.status}.`, token !== null);
}

export async function askJson<Body>(path: string, init?: RequestInit): Promise<Body> {
  return (await ask(path, init)).json();
}

export async function askBytes(path: string, signal: AbortSignal): Promise<ArrayBuffer> {
  return (await ask(path, { signal })).arrayBuffer();
}

export async function download(path: string, fileName: string): Promise<void> {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await (await ask(path)).blob());
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function reasonOf(error: unknown): string {
  return error instanceof Refusal ? error.message : 'The server does not answer.';
}
