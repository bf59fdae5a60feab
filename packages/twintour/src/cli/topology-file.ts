// Reads the value of `--topology`, which is a name or a file of links.
import { readFile } from 'node:fs/promises';
import { type Link, TOPOLOGY_NAMES, type Topology } from '@twintour/actors';
import { InputError } from '@twintour/core';

/** A topology by its name, or from a file with two actors' numbers on each line. */
export async function readTopology(nameOrPath: string): Promise<Topology> {
  const name = TOPOLOGY_NAMES.find((known) => known === nameOrPath);
  if (name) return name;
  const bytes = await readFile(nameOrPath).catch(() => {
    const choices = TOPOLOGY_NAMES.join(', ');
    throw new InputError(
      `--topology ${nameOrPath} is neither one of ${choices} nor a file that can be read.`,
      'BAD_OPTION',
    );
  });
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n?|\n/);
  const links: Link[] = [];
  for (const [index, line] of lines.entries()) {
    const text = line.replace(/#.*/, '').trim();
    const pair = /^"?(\d+)"?[\s,;]+"?(\d+)"?$/.exec(text);
    const isHeader = links.length === 0 && !/\d/.test(text);
    if (pair) links.push([Number(pair[1]), Number(pair[2])]);
    else if (text !== '' && !isHeader) {
      throw new InputError(`${nameOrPath} line ${index + 1}: expected two actors' numbers, such as "0 1".`);
    }
  }
  return links;
}
