import { isPause, type Steps } from '../steps.js';
import { STEP_SIZE } from './bytes.js';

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
