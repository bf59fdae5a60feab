// Guesses the code page of a legacy text file. A list of stops holds too few words for a statistical detector, so each
// likely code page is tried, and scored by whether the decoded words have a plausible spelling.
import type { Codecs } from '../platform/platform.js';
import { concatenated, decodeUtf8 } from './bytes.js';

/** In order of preference where two fit equally well. */
const CODE_PAGES = ['windows-1252', 'windows-1251', 'windows-1250', 'koi8-r', 'cp866', 'macintosh', 'cp850'];

const SAMPLE_WORDS = 2000;
const MIN_MEAN_SCORE = 0.4;
const COMMON_CYRILLIC = /[оеаинтсрвлкмдпуя]/i;
const RARE_LATIN = /[ðþýÿƒŸŕĺ]/i;
const EVERYDAY_SIGN = /[°€£№«»“”„–—…µ²§×ºª\u00a0]/;

/** The likeliest code page, or null if the text makes sense in none. */
export function guessCodePage(bytes: Uint8Array, codecs: Codecs): string | null {
  const sample = nonAsciiWords(bytes);
  const [best] = CODE_PAGES.filter(codecs.has)
    .map((codePage) => ({ codePage, score: meanScore(decodeUtf8(codecs.toUtf8(sample, codePage))) }))
    .sort((a, b) => b.score - a.score);
  return best.score >= MIN_MEAN_SCORE ? best.codePage : null;
}

/** The first words that hold a byte beyond ASCII, with a space between each two. */
export function nonAsciiWords(bytes: Uint8Array): Uint8Array {
  const inWord = (byte: number): boolean => byte >= 0x41;
  const words: Uint8Array[] = [];
  for (let at = 0; at < bytes.length && words.length < 2 * SAMPLE_WORDS; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (inWord(bytes[start - 1]) && at - start < 32) start--;
    while (inWord(bytes[at]) && at - start < 128) at++;
    words.push(bytes.subarray(start, at), Uint8Array.of(0x20));
  }
  return concatenated(words);
}

function meanScore(text: string): number {
  const scores = Array.from(text.matchAll(/[^\0-\x7f]/g), ({ index }) =>
    scoreOf(text[index - 1] ?? ' ', text[index], text[index + 1] ?? ' '),
  );
  return scores.reduce((sum, score) => sum + score, 0) / scores.length;
}

function scoreOf(before: string, character: string, after: string): number {
  if (character === '’' || character === '\u00a0') return 1;
  if (EVERYDAY_SIGN.test(character)) return /\p{L}/u.test(before) && /\p{L}/u.test(after) ? -1 : 1;
  if (!/\p{L}/u.test(character)) return -2;
  if (/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(before + character + after)) return -3;
  if (/\p{Script=Cyrillic}/u.test(character)) {
    if (/[a-z]/i.test(before + after)) return -2;
    if (!/\p{L}/u.test(before + after)) return 0.5;
    const weight = COMMON_CYRILLIC.test(character) ? 1.5 : /[а-яёіїє]/i.test(character) ? 0.5 : -1;
    return /\p{Lu}/u.test(before) && /\p{Lu}/u.test(character) ? weight - 0.2 : weight;
  }
  if (before > '\x7f' && after > '\x7f') return -1;
  return RARE_LATIN.test(character) ? 0.5 : 1;
}
