import { InputError } from '@twintour/core';
import { listed, quoted } from '../problem.js';
import type { Labels } from './labels.js';

/** Without one of these the answer would be to another question, and a note is easily missed. */
const OPTION_KEYS = ['options', 'open', 'start', 'end', 'depot', 'metric', 'initialTour'];
const MAX_NOTES = 10;

/** The fields of the object around the cities. Each is taken, refused or named in a note. */
export class Fields {
  private readonly left: Map<string, unknown>;

  constructor(
    object: Record<string, unknown>,
    private readonly place: string,
  ) {
    this.left = new Map(Object.entries(object).filter(([, value]) => value !== undefined && value !== null));
    const option = OPTION_KEYS.find((key) => this.left.has(key));
    if (!option) return;
    const flag =
      { options: 'each as a flag', depot: '--start', initialTour: '--initial-tour' }[option] ?? `--${option}`;
    const wayOut = `Remove it and give ${flag}, or the same in the options of the call`;
    throw new InputError(`${place}: "${option}" is not read from among the cities. ${wayOut}.`, 'BAD_OPTION');
  }

  take(...keys: string[]): void {
    for (const key of keys) this.left.delete(key);
  }

  /** The problem's name, or else an empty one. */
  takeName(): string {
    const name = this.left.get('name');
    if (typeof name !== 'string' || !/^\P{Cc}{1,200}$/u.test(name)) return '';
    this.take('name');
    return name;
  }

  /** The list under one of the keys. The first is its proper name, which settles a choice among several. */
  takeList(keys: readonly string[]): { key: string; items: unknown[] } | null {
    const [proper] = keys;
    const found = this.left.has(proper) ? [proper] : keys.filter((key) => Array.isArray(this.left.get(key)));
    if (found.length === 0) return null;
    if (found.length > 1) {
      throw new InputError(
        `${this.place}: ${listed(found.map(quoted))} could each be the ${proper}. Call one "${proper}".`,
      );
    }
    const [key] = found;
    const items = this.left.get(key);
    if (!Array.isArray(items)) throw new InputError(`${this.place}: "${key}" must be a list, not ${quoted(items)}.`);
    this.take(key);
    return { key, items };
  }

  /** "ids", "names" and "labels", and the names that stand where points might, as in `"cities": ["Bonn", "Ulm"]`. */
  takeLabels(pointKeys: readonly string[]): Labels[] {
    const labels: Labels[] = [];
    for (const [key, values] of this.left) {
      const [, column, plural] = /^(id|name|label)(s?)$/.exec(key.toLowerCase()) ?? [];
      const isList = Array.isArray(values);
      if (column && (plural || isList)) labels.push({ key, column, values });
      if (pointKeys.includes(key) && isList && typeof values[0] === 'string')
        labels.push({ key, column: 'city', values });
    }
    this.take(...labels.map(({ key }) => key));
    return labels;
  }

  notesOnTheRest(): string[] {
    const notes = [...this.left.keys()].slice(0, MAX_NOTES).map((key) => `Ignored the field ${quoted(key)}.`);
    return this.left.size > MAX_NOTES ? [...notes, `Ignored ${this.left.size - MAX_NOTES} more.`] : notes;
  }
}
