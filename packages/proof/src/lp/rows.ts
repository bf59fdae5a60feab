// Writes cuts as LP rows. The degree equations give each set S two equal forms: the edges that leave it, or 2|S| less
// twice the edges inside it. A row takes the form with fewer entries for each of its sets.
import type { NodeSet } from '../cuts/cut.js';
import { type Groups, groupsOf } from '../cuts/support-graph.js';

/** Rows in compressed sparse form. */
export class SparseRows {
  readonly starts = [0];
  readonly indices: number[] = [];
  readonly values: number[] = [];
}

export class RowWriter {
  private readonly arcs: Groups;
  private readonly heads: Int32Array;
  private readonly marks: Int32Array;
  private readonly coefficients: Int32Array;
  private readonly listed: Uint8Array;
  private stamp = 0;

  /** `keys` names the edge of each column. */
  constructor(size: number, keys: readonly number[]) {
    const tails = new Int32Array(2 * keys.length);
    for (let column = 0; column < keys.length; column++) {
      tails[2 * column] = keys[column] / size;
      tails[2 * column + 1] = keys[column] % size;
    }
    this.arcs = groupsOf(tails, size);
    this.heads = this.arcs.members.map((arc) => tails[arc ^ 1]);
    this.marks = new Int32Array(size);
    this.coefficients = new Int32Array(keys.length);
    this.listed = new Uint8Array(keys.length);
  }

  /** Whether the set has fewer columns inside it than across its border. */
  prefersInside(set: NodeSet): boolean {
    const { heads, marks } = this;
    const { first } = this.arcs;
    const { ranges } = set;
    set.mark(marks, ++this.stamp);
    let balance = 0;
    for (let at = 0; at < ranges.length; at += 2) {
      for (let arc = first[ranges[at]], end = first[ranges[at + 1]]; arc < end; arc++) {
        balance += marks[heads[arc]] === this.stamp ? -1 : 2;
      }
    }
    return balance > 0;
  }

  append(rows: SparseRows, sets: readonly NodeSet[], inside: readonly boolean[]): void {
    const { heads, marks, coefficients, listed } = this;
    const { first, members } = this.arcs;
    const columns: number[] = [];
    for (let index = 0; index < sets.length; index++) {
      const { ranges } = sets[index];
      const stamp = ++this.stamp;
      const isInside = inside[index];
      sets[index].mark(marks, stamp);
      for (let at = 0; at < ranges.length; at += 2) {
        for (let arc = first[ranges[at]], end = first[ranges[at + 1]]; arc < end; arc++) {
          if ((marks[heads[arc]] === stamp) !== isInside) continue;
          const column = members[arc] >> 1;
          if (!listed[column]) columns.push(column);
          listed[column] = 1;
          // An edge inside the set is met from both of its ends.
          coefficients[column] += isInside ? -1 : 1;
        }
      }
    }
    for (const column of columns) {
      if (coefficients[column] !== 0) {
        rows.indices.push(column);
        rows.values.push(coefficients[column]);
      }
      coefficients[column] = listed[column] = 0;
    }
    rows.starts.push(rows.indices.length);
  }
}
