// Small components that the whole page shares: cards, legends and alerts.
import type { ComponentChildren, VNode } from 'preact';

interface CardProps {
  readonly title: string;
  readonly area: string;
  /** Shown beside the title. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Card({ title, area, aside, children }: CardProps): VNode {
  return (
    <section class={`card ${area}`} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Swatch({ colour }: { readonly colour: string }): VNode {
  return <i class="swatch" style={{ background: colour }} />;
}

export function Legend({ colours }: { readonly colours: Readonly<Record<string, string>> }): VNode {
  return (
    <ul class="legend">
      {Object.entries(colours).map(([name, colour]) => (
        <li key={name}>
          <Swatch colour={colour} />
          {name}
        </li>
      ))}
    </ul>
  );
}

export function ErrorAlert({ text }: { readonly text: string | null }): VNode | null {
  return text === null ? null : (
    <p class="error" role="alert">
      {text}
    </p>
  );
}

/** Warnings say that the result may answer another question than the user meant, so they are never folded away. */
export function Warnings({ texts }: { readonly texts: readonly string[] }): VNode | null {
  return texts.length === 0 ? null : (
    <ul class="warnings" aria-label="Warnings">
      {texts.map((text) => (
        <li key={text}>
          <b>Warning:</b> {text}
        </li>
      ))}
    </ul>
  );
}

export function Brand(): VNode {
  return (
    <p class="brand">
      <img src="dashboard/icon.svg" alt="" width={24} height={24} />
      twintour
    </p>
  );
}
