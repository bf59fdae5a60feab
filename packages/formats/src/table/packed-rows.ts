/** Text from a table, or any JSON value from a workbook or a JSON file. */
export type Cell = unknown;

/** Rows as JSON arrays laid end to end in UTF-8, so that a million rows are two buffers and no objects. */
export interface PackedRows {
  readonly bytes: Uint8Array;
  readonly ends: Uint32Array;
}

const BATCH_CHARACTERS = 2 ** 16;

export class RowPacker {
  private readonly chunks: Buffer[] = [];
  private readonly ends: number[] = [];
  private batch = '';
  private size = 0;

  add(cells: readonly Cell[]): void {
    const row = JSON.stringify(cells);
    this.size += Buffer.byteLength(row);
    this.ends.push(this.size);
    this.batch += row;
    if (this.batch.length < BATCH_CHARACTERS) return;
    this.chunks.push(Buffer.from(this.batch));
    this.batch = '';
  }

  finish(): PackedRows {
    const bytes = new Uint8Array(this.size);
    let offset = 0;
    for (const chunk of [...this.chunks, Buffer.from(this.batch)]) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    }
    return { bytes, ends: Uint32Array.from(this.ends) };
  }
}

export function rowAt({ bytes, ends }: PackedRows, row: number): Cell[] {
  const start = row === 0 ? 0 : ends[row - 1];
  return JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset + start, ends[row] - start).toString());
}

export function textOf(cell: Cell): string {
  if (cell === undefined || cell === null) return '';
  return typeof cell === 'object' ? JSON.stringify(cell) : String(cell);
}
