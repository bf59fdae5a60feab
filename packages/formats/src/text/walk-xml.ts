// Streams XML through a parser, within the limit on nesting. Entities that a document declares are never expanded.
import { InputError, LIMITS } from '@twintour/core';
import { parseError } from '../problem/messages.js';

export interface XmlVisitor {
  /** `path` holds the local names of the open elements, from the root to this one. */
  open(path: readonly string[], attributes: Readonly<Record<string, string>>): void;
  /** `text` is the trimmed text since the last tag, which for an element without children is its content. */
  close(path: readonly string[], text: string): void;
}

const CHUNK_BYTES = 2 ** 20;
const LESS_THAN = 0x3c;

/** `what` names the format in the message about malformed XML. */
export async function walkXml(text: Uint8Array, place: string, what: string, visitor: XmlVisitor): Promise<void> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const path: string[] = [];
  let content = '';
  const collect = (piece: string): void => {
    content += piece;
  };
  parser.on('opentag', ({ name, attributes }) => {
    if (path.push(name.slice(name.indexOf(':') + 1)) > LIMITS.jsonDepth) {
      throw new InputError(`${place}: XML nesting is deeper than the limit of ${LIMITS.jsonDepth}.`, 'LIMIT_EXCEEDED');
    }
    content = '';
    visitor.open(path, attributes);
  });
  parser.on('text', collect);
  parser.on('cdata', collect);
  parser.on('closetag', () => {
    visitor.close(path, content.trim());
    content = '';
    path.pop();
  });
  try {
    const decoder = new TextDecoder();
    for (let start = text.indexOf(LESS_THAN); start >= 0 && start < text.length; start += CHUNK_BYTES) {
      parser.write(decoder.decode(text.subarray(start, start + CHUNK_BYTES), { stream: true }));
    }
    parser.close();
  } catch (cause) {
    throw parseError(`${place} line ${parser.line}`, what, cause);
  }
}

/** Whether a text is XML whose first element has the given local name. */
export function hasXmlRoot(opening: string, root: string): boolean {
  const withoutComments = opening
    .split('<!--')
    .map((piece, index) => piece.slice(index > 0 ? piece.indexOf('-->') + 1 || piece.length : 0));
  return /^\s*</.test(opening) && /<(?:[\w-]{1,40}:)?(\w+)/.exec(withoutComments.join(''))?.[1] === root;
}
