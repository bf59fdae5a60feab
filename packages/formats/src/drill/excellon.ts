// Parses an Excellon drill program into its holes, and remembers the line of each so that they can be written back.
import { InputError } from '@twintour/core';
import { checkCityCount } from '../problem/limits.js';
import { quoted } from '../problem/messages.js';

export interface Hole {
  /** Its index in `DrillProgram.lines`. */
  readonly line: number;
  readonly tool: string;
  /** Holes of one run follow each other with the same tool and no command between, so they may be reordered. */
  readonly run: number;
  /** The coordinates as they are written, here or on the last line that gave them. */
  readonly x: string;
  readonly y: string;
}

export interface DrillProgram {
  /** Each line with its line end. */
  readonly lines: readonly string[];
  readonly holes: readonly Hole[];
  /** How many slots and routed moves there are. They are not holes, and stay where they are. */
  readonly cuts: number;
  readonly unit: 'mm' | 'inch' | null;
  /** Which zeros a number without a decimal point keeps. */
  readonly keptZeros: 'leading' | 'trailing' | null;
  /** The digits before and after the implied point. */
  readonly digits: readonly [number, number] | null;
}

const NUMBER = String.raw`([-+]?(?:\d+(?:\.\d*)?|\.\d+))`;
const HOLE = new RegExp(`^(?:X${NUMBER})?(?:Y${NUMBER})?$`);
const MAX_LINE_LENGTH = 200;

/** A line without its comment and blanks, in capitals. */
export function commandOf(line: string): string {
  return line.split(';', 1)[0].replace(/\s+/g, '').toUpperCase();
}

export function parseExcellon(text: string, place: string): DrillProgram {
  const lines = text.match(/[^\r\n]*(?:\r\n|\n|\r)|[^\r\n]+/g) ?? [];
  const parser = new DrillParser();
  for (const [index, line] of lines.entries()) {
    const fault = parser.readLine(line, index);
    if (fault) throw new InputError(`${place} line ${index + 1}: ${quoted(line.trim())} ${fault}.`);
    checkCityCount(parser.holes.length, place);
  }
  const { holes, cuts, unit, keptZeros, digits } = parser;
  return { lines, holes, cuts, unit, keptZeros, digits };
}

class DrillParser {
  readonly holes: Hole[] = [];
  cuts = 0;
  unit: DrillProgram['unit'] = null;
  keptZeros: DrillProgram['keptZeros'] = null;
  digits: DrillProgram['digits'] = null;
  private x = '0';
  private y = '0';
  private tool = '';
  private run = 0;
  private isRouting = false;
  /** Whether the machine's position is that of a hole, which reordering would change. */
  private isAtHole = false;
  private hasEnded = false;

  /** Returns why the line cannot be read, as the end of a sentence, or null. */
  readLine(line: string, index: number): string | null {
    const format = /^\s*;\s*(?:FILE_)?FORMAT\s*=?\s*\{?(\d):(\d)/i.exec(line);
    if (format) this.digits = [Number(format[1]), Number(format[2])];
    // An attribute in a comment applies to the holes after it.
    if (/^\s*;\s*#@!/.test(line)) this.run++;
    const command = commandOf(line);
    if (command === '') return null;
    if (command.length > MAX_LINE_LENGTH) return 'is too long for a drill command';
    const hole = HOLE.exec(command);
    if (!hole || this.isRouting) {
      this.run++;
      return this.readCommand(command);
    }
    if (this.hasEnded) return 'comes after M30, which ends the program. Keep one program in a file';
    [this.x, this.y, this.isAtHole] = [hole[1] ?? this.x, hole[2] ?? this.y, true];
    this.holes.push({ line: index, tool: this.tool, run: this.run, x: this.x, y: this.y });
    return null;
  }

  private readCommand(command: string): string | null {
    if (/^(?:G91|ICI(?!,OFF))/.test(command)) return 'makes the coordinates incremental. Export them as absolute';
    if (/^(?:R\d|M02[XY]|M25|M[789]0|G93(?!X0*\.?0*Y0*\.?0*$))/.test(command) && this.tool)
      return 'repeats, mirrors or moves holes. Export the file with each hole on its own line';
    if (/^(?:METRIC|INCH|M7[12])/.test(command)) return this.readUnit(command);
    if (command.startsWith('M30')) this.hasEnded = true;
    else if (/^T\d/.test(command)) this.tool = `T${Number.parseInt(command.slice(1), 10)}`;
    else if (/^G(?:05|81)$/.test(command)) this.isRouting = false;
    else if (/^G0[0-3]/.test(command)) this.isRouting = true;
    else if (/^[XY]/.test(command) && !this.isRouting && !/G8[45]/.test(command))
      return 'is not a hole. Write it like X12.5Y3.0';
    return /^(?:G0[0-3])?[XY]/.test(command)
      ? this.readCut(command)
      : /^[TG][\d.]+[XY]/.test(command) && !command.startsWith('G93')
        ? 'has a command and a hole on one line. Put each on its own'
        : null;
  }

  private readUnit(command: string): string | null {
    const unit = /^(?:METRIC|M71)/.test(command) ? 'mm' : 'inch';
    if (this.holes.length > 0 && unit !== (this.unit ?? unit))
      return 'changes the unit between holes. Export the file in one unit';
    this.unit = unit;
    if (/,[LT]Z/.test(command)) this.keptZeros = command.includes(',LZ') ? 'leading' : 'trailing';
    const pattern = /,(0+)\.(0+)/.exec(command);
    if (pattern) this.digits = [pattern[1].length, pattern[2].length];
    return null;
  }

  private readCut(command: string): string | null {
    if (this.isAtHole && !/^(?:G\d+)?X[^GY]+Y/.test(command))
      return 'starts a cut from the last hole, which reordering would move. Give it both X and Y';
    this.x = /.*X([-+\d.]+)/.exec(command)?.[1] ?? this.x;
    this.y = /.*Y([-+\d.]+)/.exec(command)?.[1] ?? this.y;
    this.isAtHole = false;
    this.cuts++;
    return null;
  }
}
