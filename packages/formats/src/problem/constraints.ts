// Warns about columns and fields that state a constraint of vehicle routing, which a tour does not keep.

import { listed, quoted } from './messages.js';
import type { Findings } from './problem.js';

const IN_A_COLUMN =
  /timewindow|zeitfenster|^tw(?:start|end|open|close|from|to)|^window(?:start|end)|^earliest|^latest(?!visit|order)|^readytime|^due(?:time|date)|^deadline|^(?:open|opening|close|closing)(?:time|hours)|^(?:vehicle|truck|driver)(?:id|no)?$/;
const IN_A_FIELD =
  /vehicle|capacit|^demands?$|pickup|shipment|preceden|^depots$|^(?:starts|ends)$|^max(?:distance|duration|time)/;

export function constraintColumnFindings(names: readonly string[]): Findings {
  return ignoredConstraints(names.filter((name) => IN_A_COLUMN.test(lettersOf(name))));
}

export function isConstraintField(key: string): boolean {
  return IN_A_COLUMN.test(lettersOf(key)) || IN_A_FIELD.test(lettersOf(key));
}

export function ignoredConstraints(names: readonly string[]): Findings {
  if (names.length === 0) return {};
  return {
    warnings: [
      `The route ignores ${listed(names.map(quoted))}: it is for one vehicle, with no time windows, capacities or other constraints.`,
    ],
  };
}

function lettersOf(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[^a-z]/g, '');
}
