// Text is measured in one go, on the thread that draws it. So its length needs a limit, even where its lines have none.

import type { Reporter } from '../errors.js';

/** A text of up to this many characters is never cut. */
const LONG = 1000;
/** The longer texts share this many characters, but each keeps `LEAST`, which is more than the default lines hold. */
const SHARED = 10_000;
const LEAST = 250;
/** What they share in a diagram, whose lines are measured once each. */
const SHARED_IN_DIAGRAM = 200_000;
/** With the narrowest letters. */
const CHARACTERS_PER_EM = 4;

/** A diagram cuts no text, unless the page limits its lines. */
export function keepsTextsWhole(options: { diagram?: boolean; textMaxLines?: number }): boolean {
  return !!options.diagram && options.textMaxLines == null;
}

/** `room` is the length in ems of all the lines that a text may have. Cutting what would not show needs no warning. */
export function limitTexts(texts: string[], name: string, room: number, reporter: Reporter, isWhole = false): string[] {
  const longCount = texts.filter(({ length }) => length > LONG).length;
  const limit = Math.max(Math.floor((isWhole ? SHARED_IN_DIAGRAM : SHARED) / longCount), LEAST);
  return texts.map((text) => {
    if (text.length <= Math.max(limit, LONG)) return text;
    if (isWhole || room * CHARACTERS_PER_EM > limit)
      reporter.warn('text-too-long', `Long values of ${name} are cut at ${limit} characters.`);
    const { index } = new Intl.Segmenter().segment(text.slice(0, limit + 2)).containing(limit)!;
    return `${text.slice(0, index)}…`;
  });
}
