// Merges lists such as "ids" and "names" into the records of the cities that they describe.
import { InputError } from '@twintour/core';
import { quoted } from '../problem/messages.js';

/** A list beside the cities with a label for each, such as "ids", and the column that it makes. */
export interface Labels {
  readonly key: string;
  readonly column: string;
  readonly values: unknown;
}

type Records = Record<string, unknown>[];

/** The cities' records with a field for each list. One that a city has already must agree. */
export function withLabels(records: Records, lists: readonly Labels[], place: string): Records {
  return lists.reduce((labelled, list) => withList(labelled, list, place), records);
}

function withList(records: Records, { key, column, values }: Labels, place: string): Records {
  if (!Array.isArray(values) || values.length !== records.length) {
    const found = Array.isArray(values) ? `has ${values.length}` : `is ${quoted(values)}`;
    throw new InputError(`${place}: "${key}" must be a list of ${records.length}, one for each city, but ${found}.`);
  }
  const field = Object.keys(records[0]).find((name) => name.toLowerCase() === column) ?? column;
  return records.map((record, city) => {
    const [label, own] = [values[city], record[field] ?? ''];
    if (!['string', 'number', 'bigint'].includes(typeof label)) {
      throw new InputError(`${place}: item ${city + 1} of "${key}" is ${quoted(label)}. Give a string or a number.`);
    }
    if (own !== '' && (typeof own === 'object' || String(own) !== String(label))) {
      const cause = `its ${column} is ${quoted(own)}, but "${key}" says ${quoted(label)}`;
      throw new InputError(`${place} point ${city + 1}: ${cause}. Keep one of the two.`);
    }
    // A spread with a field added takes several times the memory.
    return Object.assign({}, record, { [field]: label });
  });
}
