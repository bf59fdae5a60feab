// The form that asks for the coordinator's bearer token.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { saveToken } from '../common/api-client.js';
import { Brand, ErrorAlert } from '../common/components.js';

export function TokenForm({ reason, onToken }: { readonly reason: string | null; onToken(): void }): VNode {
  const field = useRef<HTMLInputElement>(null);
  const submit = (event: Event): void => {
    event.preventDefault();
    saveToken(field.current?.value.trim() ?? '');
    onToken();
  };
  return (
    <form class="card token" onSubmit={submit}>
      <Brand />
      <p>This coordinator asks for its token. It is kept until you close the tab.</p>
      <input ref={field} type="password" aria-label="Token" placeholder="Token" required pattern=" *[!-~]+ *" />
      <button type="submit">Open the dashboard</button>
      <ErrorAlert text={reason} />
    </form>
  );
}
