import { isPause, type Steps } from '../steps.js';
import { STEP_SIZE } from './bytes.js';
import { errorOnLine } from './syntax-error.js';

/** A quote that stays open for longer than this is a fault. */
const MAX_QUOTED_LINES = 100;

/** Calls `visit` with each line that is not blank, trimmed, and its number. It stops when `visit` returns false. */
export function* eachLine(text: string, visit: (line: string, number: number) => unknown): Steps {
  for (let [at, number, pause] = [0, 1, 0]; at < text.length; number++) {
    const next = text.indexOf('\n', at) + 1 || text.length;
    const line = text.slice(at, next).trim();
    if (line && visit(line, number) === false) return;
    at = next;
    // Long lines hold many records each.
    if (!isPause(number) && at - pause < STEP_SIZE) continue;
    pause = at;
    yield at / text.length;
  }
}

/** As `eachLine`, but a line goes on where `endsInQuote` says that one of its values does. */
export function* eachRecord(
  text: string,
  endsInQuote: (record: string) => boolean,
  visit: (record: string, number: number) => unknown,
): Steps {
  let open = '';
  let [first, last] = [0, 0];
  const unclosed = (): Error => errorOnLine(first, 'A quote is never closed. Is the file cut off?');
  yield* eachLine(text, (line, number) => {
    if (!open) first = number;
    if (number - first > MAX_QUOTED_LINES) throw unclosed();
    const record = open ? open + '\n'.repeat(number - last) + line : line;
    last = number;
    open = record.includes('"') && endsInQuote(record) ? record : '';
    return open || visit(record, first);
  });
  if (open) throw unclosed();
}
