// Measures text where there is no canvas.

import { cachedFor } from '../cache.js';
import { BOLD, REGULAR } from './glyph-widths.js';
import { parseFont, type Ruler } from './measure-text.js';

/** The fonts before the generic one have the widths of the table, and one of them is on nearly every system. */
export const TABLE_FONTS = "Arial, 'Liberation Sans', Arimo, Helvetica, sans-serif";

// What other fonts draw, in multiples of the font size. Each errs on the wide side, so that text stays in its box.
/** Segoe UI Emoji has the widest. */
const EMOJI_WIDTH = 1.38;
const FULL_WIDTH = 1;
const OTHER_WIDTHS: [RegExp, number][] = [
  [/\p{sc=Arabic}/u, 0.72],
  [/[\p{sc=Thai}\p{sc=Lao}]/u, 0.72],
  [/[\p{sc=Tamil}\p{sc=Malayalam}\p{sc=Myanmar}\p{sc=Sinhala}]/u, 1.15],
];
const UNKNOWN_WIDTH = 1;
const MONOSPACE_WIDTH = 0.602;

/** A flag, a keycap, or a pictograph with its skin tone and with all that is joined to it. */
const EMOJI =
  /\p{RI}\p{RI}|[\d#*]\ufe0f?\u20e3|(?:\p{Emoji_Presentation}|\p{Extended_Pictographic}(?=\ufe0f|\p{EMod}))\ufe0f?\p{EMod}?(?:\u200d\p{Extended_Pictographic}\ufe0f?\p{EMod}?)*/gu;
/** The other patterns take milliseconds to compile, and most texts need none of them. */
const PLAIN_ASCII = /^[ -~]*$/;
const NO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const CJK = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u33ff\uff01-\uff60\uffe0-\uffe6]/u;

const widthsOf = cachedFor((table: Record<number, string>) => {
  const entries = Object.entries(table).flatMap(([width, characters]) =>
    [...characters].map((character): [string, number] => [character, +width / 1000]),
  );
  return new Map(entries);
});

function estimate(character: string): number {
  if (NO_WIDTH.test(character)) return 0;
  if (CJK.test(character)) return FULL_WIDTH;
  return OTHER_WIDTHS.find(([script]) => script.test(character))?.[1] ?? UNKNOWN_WIDTH;
}

export const tableRuler: Ruler = {
  measureText(text, font) {
    const { size = 10, bold, family = '' } = parseFont(font) ?? {};
    const widths = widthsOf(bold ? BOLD : REGULAR);
    const isMonospace = /mono|courier/i.test(family);
    let total = 0;
    const takeEmoji = (): string => {
      total += EMOJI_WIDTH;
      return '';
    };
    const rest = PLAIN_ASCII.test(text) ? text : text.normalize().replace(EMOJI, takeEmoji);
    for (const character of rest) {
      const known = widths.get(character);
      total += known === undefined ? estimate(character) : isMonospace ? MONOSPACE_WIDTH : known;
    }
    return total * size;
  },

  // A script whose widths are only estimated would be visibly stretched.
  fixesWidth(text) {
    if (PLAIN_ASCII.test(text)) return true;
    const widths = widthsOf(REGULAR);
    const isKnown = (character: string): boolean =>
      widths.has(character) || CJK.test(character) || NO_WIDTH.test(character);
    return [...text.replace(EMOJI, '')].every(isKnown);
  },
};
