// node scripts/glyph-widths.mjs    measures Liberation Sans in Chromium, and writes src/measure/glyph-widths.ts

import { writeFileSync } from 'node:fs';
import { launchChromium } from '../test/support/browser.mjs';

/** Latin, Greek, Cyrillic, Hebrew, punctuation, currencies and the commonest signs. */
const BLOCKS = [
  [0x20, 0x24f],
  [0x370, 0x5f4],
  [0x1e00, 0x2265],
];

/** Runs in the page. A character that the font lacks shows by taking the width of its fallback. */
function measure(blocks) {
  const ctx = document.createElement('canvas').getContext('2d');
  const widthIn = (font, character) => Math.round(Object.assign(ctx, { font }).measureText(character).width);
  return ['400', '700'].map((weight) => {
    const byWidth = {};
    for (const [first, last] of blocks) {
      for (let code = first; code <= last; code++) {
        const character = String.fromCodePoint(code);
        if (/[\p{C}\p{M}\p{Zl}\p{Zp}]/u.test(character)) continue;
        const [width, ...others] = ['DejaVu Sans', 'DejaVu Serif', 'DejaVu Sans Mono'].map((fallback) =>
          widthIn(`${weight} 1000px "Liberation Sans", "${fallback}"`, character),
        );
        if (others.every((other) => other === width)) byWidth[width] = (byWidth[width] ?? '') + character;
      }
    }
    return byWidth;
  });
}

const browser = await launchChromium(['--font-render-hinting=none']);
const [regular, bold] = await (await browser.newPage()).evaluate(measure, BLOCKS).finally(() => browser.close());
if (!regular[667]?.includes('A')) throw new Error('Install the fonts Liberation Sans and DejaVu first.');
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
const literal = (table) => JSON.stringify(table, null, 2).replace(/[^\S \n]|[\u0590-\u05ff]/g, escape);
writeFileSync(
  new URL('../src/measure/glyph-widths.ts', import.meta.url),
  `// Written by scripts/glyph-widths.mjs. The characters of each advance width, in thousandths of the font size.

export const REGULAR: Record<number, string> = ${literal(regular)};

export const BOLD: Record<number, string> = ${literal(bold)};
`,
);
