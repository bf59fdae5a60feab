// Parses the header and the sections of a TSPLIB file.

import { checkCityCount } from '../problem/limits.js';
import { quoted } from '../problem/messages.js';
import { Lines } from '../text/lines.js';
import { isComment, type Nodes, readNodeList, readNodes, readWeights, type Section } from './sections.js';

/** A TSPLIB file as it stands, before its parts are checked against each other. */
export interface TsplibDocument {
  readonly header: Map<string, string>;
  dimension?: number;
  nodes?: Nodes;
  display?: Nodes;
  weights?: Float64Array;
  fixedEdges?: number[];
  tour?: number[];
}

const TYPES = ['TSP', 'ATSP', 'TOUR'];

/** The first word of a header's value, in capitals: TYPE may be followed by an author's name. */
export function keywordOf({ header }: TsplibDocument, key: string): string {
  return (header.get(key) ?? '').split(/\s/, 1)[0].toUpperCase();
}

export function parseTsplib(text: Uint8Array, place: string): TsplibDocument {
  const lines = new Lines(text, place);
  const document: TsplibDocument = { header: new Map() };
  let line = lines.next();
  while (line !== null) {
    const [, word, value] = /^([a-z_]*)\s*:?\s*(.*)$/is.exec(line) as RegExpExecArray;
    const key = word.toUpperCase();
    if (key === 'EOF') break;
    if (key.endsWith('_SECTION')) {
      if (value) throw lines.error(`${key} must stand alone on its line.`);
      line = readSection(lines, key, document);
      continue;
    }
    if (/^[-+.\d]/.test(line) && document.header.size > 0) {
      throw lines.error(`${quoted(line)} is outside any section. Is a NODE_COORD_SECTION line missing?`);
    }
    if (key && !isComment(line)) readHeader(lines, key, value, document);
    line = lines.next();
  }
  return document;
}

function readHeader(lines: Lines, key: string, value: string, document: TsplibDocument): void {
  if (/^(?:NAME|TYPE|EDGE_WEIGHT_(?:TYPE|FORMAT)|NODE_COORD_TYPE)$/.test(key)) document.header.set(key, value);
  if (key === 'TYPE' && !TYPES.includes(keywordOf(document, key))) {
    throw lines.error(`TYPE ${quoted(value)} is another kind of problem. Only TSP and ATSP can be solved.`);
  }
  if (key !== 'DIMENSION') return;
  if (!/^\d+$/.test(value)) throw lines.error(`DIMENSION ${quoted(value)} is not a whole number.`);
  document.dimension = Number(value);
  checkCityCount(document.dimension, `${lines.place} line ${lines.number}, DIMENSION ${value.slice(0, 20)}`);
}

function readSection(lines: Lines, name: string, document: TsplibDocument): string | null {
  const keep = <Part extends keyof TsplibDocument>(part: Part, read: () => Section<TsplibDocument[Part]>) => {
    if (document[part]) throw lines.error(`${name} comes twice. Keep one problem in a file.`);
    const { data, next } = read();
    document[part] = data;
    return next;
  };
  const is3d = /_3D$/.test(keywordOf(document, 'EDGE_WEIGHT_TYPE'));
  const { dimension } = document;
  switch (name) {
    case 'NODE_COORD_SECTION':
      return keep('nodes', () =>
        readNodes(lines, is3d || keywordOf(document, 'NODE_COORD_TYPE') === 'THREED_COORDS' ? 3 : 2),
      );
    case 'DISPLAY_DATA_SECTION':
      return keep('display', () => readNodes(lines, 2));
    case 'EDGE_WEIGHT_SECTION':
      if (dimension === undefined) throw lines.error('DIMENSION must come before EDGE_WEIGHT_SECTION.');
      return keep('weights', () => readWeights(lines, keywordOf(document, 'EDGE_WEIGHT_FORMAT'), dimension));
    case 'FIXED_EDGES_SECTION':
      return keep('fixedEdges', () => readNodeList(lines));
    case 'TOUR_SECTION':
      return keep('tour', () => readNodeList(lines));
    default:
      throw lines.error(`${quoted(name)} is no part of a TSP or an ATSP. Remove the section.`);
  }
}
