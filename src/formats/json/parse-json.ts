import { checkLimit, MAX_DEPTH, MAX_LINKS } from '../limits.js';
import { type Steps } from '../../steps.js';
import { STEP_SIZE } from '../bytes.js';

const ODD_NUMBER = /[:,[]\s*-?(\d{16}|NaN|Infinity)/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity|-?\d[\d.eE+-]*/g;

/** Integers too long for a number become text, so ids stay as written. Python's NaN and Infinity become null. */
function normalizeNumbers(json: string): string {
  if (!ODD_NUMBER.test(json)) return json;
  return json.replace(STRING_OR_NUMBER, (token) =>
    /^-?[NI]/.test(token) ? 'null' : /^-?\d+$/.test(token) && !Number.isSafeInteger(+token) ? `"${token}"` : token,
  );
}

/** As `JSON.parse`, but the outermost arrays are parsed a slice at a time. */
export function* parseJson(text: string): Steps<unknown> {
  const lists: unknown[][] = [];
  /** The text, with each of those arrays replaced by `[its place in lists]`. */
  let outline = '';
  let [from, depth, listDepth] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (mark === '"') while (++at < text.length && text[at] !== '"') at += +(text[at] === '\\');
    else if (mark === '{' || mark === '[') {
      checkLimit(++depth, MAX_DEPTH, 'levels of nesting');
      if (mark === '{' || listDepth) continue;
      outline += `${text.slice(from, at)}[${lists.push([]) - 1}`;
      from = at + 1;
      listDepth = depth;
    } else {
      if (listDepth && depth === listDepth && (mark === ']' || (mark === ',' && at - from > STEP_SIZE))) {
        const items = JSON.parse(normalizeNumbers(`[${text.slice(from, at)}]`));
        checkLimit(lists.at(-1)!.push(...items), MAX_LINKS, 'items in an array');
        from = mark === ',' ? at + 1 : at;
        if (mark === ']') listDepth = 0;
        yield at / text.length;
      }
      if (mark === '}' || mark === ']') depth--;
    }
  }
  if (listDepth) throw new SyntaxError('An array is not closed.');
  return JSON.parse(normalizeNumbers(outline + text.slice(from)), (_, value) =>
    Array.isArray(value) ? lists[value[0]] : value,
  );
}
