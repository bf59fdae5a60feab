// Tracks the fields of the JSON object around the cities, so that each is either used, refused or reported.
import { InputError } from '@twintour/core';
import { ignoredConstraints, isConstraintField } from '../problem/constraints.js';
import { listed, quoted } from '../problem/messages.js';
import { type Problem, withFindings } from '../problem/problem.js';
import type { Labels } from './labels.js';

/** These would change the route, so they are refused and not just reported. */
const OPTION_KEYS = ['options', 'open', 'start', 'end', 'depot', 'metric', 'initialTour'];
const MAX_NOTES = 10;

export interface NamedList {
  readonly key: string;
  readonly items: unknown[];
}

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
    const remedy = `Remove it and give ${flag}, or the same in the options of the call`;
    throw new InputError(`${place}: "${option}" is not read from among the cities. ${remedy}.`, 'BAD_OPTION');
  }

  take(...keys: string[]): void {
    for (const key of keys) this.left.delete(key);
  }

  /** The problem's name, or else an empty one. */
  private takeName(): string {
    const name = this.left.get('name');
    if (typeof name !== 'string' || !/^\P{Cc}{1,200}$/u.test(name)) return '';
    this.take('name');
    return name;
  }

  hasList(keys: readonly string[]): boolean {
    return keys.some((key) => Array.isArray(this.left.get(key)));
  }

  /** The list under one of the keys. The first is its proper name, which settles a choice among several. */
  takeList(keys: readonly string[]): NamedList | null {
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

  /** The problem with its name, a note for each field that was not used, and a warning for those that are constraints. */
  finish(problem: Problem): Problem {
    const name = this.takeName();
    const keys = [...this.left.keys()];
    const others = keys.filter((key) => !isConstraintField(key));
    const notes = others.slice(0, MAX_NOTES).map((key) => `Ignored the field ${quoted(key)}.`);
    if (others.length > MAX_NOTES) notes.push(`Ignored ${others.length - MAX_NOTES} more.`);
    return withFindings({ ...problem, name }, { notes }, ignoredConstraints(keys.filter(isConstraintField)));
  }
}
