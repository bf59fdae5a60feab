// Stores the user's rows compactly, so that they can be written back after the solve.
import { bytesOf, concatenated, decodeUtf8 } from '../text/bytes.js';

/** Text from a table, or any JSON value from a workbook or a JSON file. */
export type Cell = unknown;

/** Rows as JSON arrays laid end to end in UTF-8, so that a million rows are two buffers and no objects. */
export interface PackedRows {
  readonly bytes: Uint8Array;
  readonly ends: Uint32Array;
}

const BATCH_CHARACTERS = 2 ** 16;

const NON_ASCII = /[^\0-\x7f]/;

export class RowPacker {
  private readonly chunks: Uint8Array[] = [];
  private readonly ends: number[] = [];
  private batch = '';
  private size = 0;

  add(cells: readonly Cell[]): void {
    const row = JSON.stringify(cells);
    this.size += NON_ASCII.test(row) ? bytesOf(row).length : row.length;
    this.ends.push(this.size);
    this.batch += row;
    if (this.batch.length < BATCH_CHARACTERS) return;
    this.chunks.push(bytesOf(this.batch));
    this.batch = '';
  }

  finish(): PackedRows {
    return { bytes: concatenated([...this.chunks, bytesOf(this.batch)]), ends: Uint32Array.from(this.ends) };
  }
}

export function rowAt({ bytes, ends }: PackedRows, row: number): Cell[] {
  return JSON.parse(decodeUtf8(bytes, row === 0 ? 0 : ends[row - 1], ends[row]));
}

export function textOf(cell: Cell): string {
  if (cell === undefined || cell === null) return '';
  return typeof cell === 'object' ? JSON.stringify(cell) : String(cell);
}
