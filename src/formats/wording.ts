// The readers' warnings are shown in the picture, so they are written for the person who looks at it.

import type { Reporter } from '../errors.js';

const MAX_EXAMPLES = 3;

/** "a, b and c", or "a, b, c and 4 more". `count` is how many there are, if `items` holds only the first. */
export function listed(items: string[], count = items.length): string {
  const parts = [...items.slice(0, MAX_EXAMPLES), ...(count > MAX_EXAMPLES ? [`${count - MAX_EXAMPLES} more`] : [])];
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}` : parts[0];
}

/** Counts the cases of one problem, and words them as one warning that names the first few. */
export class Cases {
  count = 0;
  readonly #examples: string[] = [];

  add(example: string): void {
    if (this.count++ < MAX_EXAMPLES) this.#examples.push(example);
  }

  report(reporter: Reporter, code: string, problem: string): void {
    if (this.count) reporter.warn(code, `${problem}: ${listed(this.#examples, this.count)}.`);
  }
}
