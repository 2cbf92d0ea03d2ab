import type { Reporter } from '../../errors.js';
import { type Steps } from '../../steps.js';
import { decodeAs, STEP_SIZE } from '../bytes.js';
import { errorOnLine, lineAt } from '../syntax-error.js';
import { detectLegacyEncoding, WESTERN } from './legacy.js';

const SAVE_AS_UTF8 = 'Save the file as UTF-8, or name its encoding with the encoding attribute.';

function guessed(line: number, encoding: string): string {
  return `Line ${line} is not UTF-8, so the file is read as ${encoding}, and some letters may be wrong. ${SAVE_AS_UTF8}`;
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.join('').length ?? 0;
}

/** For bytes that are not UTF-8 and name no other encoding. */
export function* guessText(bytes: Uint8Array, reporter: Reporter): Steps<string> {
  const lenient = (yield* decodeAs(bytes, 'utf-8', false))!;
  const fault = lenient.indexOf('\ufffd');
  const line = lineAt(lenient, fault);
  const near = lenient.slice(Math.max(0, fault - STEP_SIZE), fault + STEP_SIZE);
  const [valid, invalid] = [count(near, /[\x80-\ufffc]/g), count(near, /\ufffd/g)];
  // Some pairs of bytes in a legacy encoding are valid UTF-8 by chance.
  const start = bytes.lastIndexOf(10, fault) + 1;
  const legacy = valid < 4 * invalid && detectLegacyEncoding(bytes.subarray(start, start + 16 * STEP_SIZE));
  const decoded = legacy && legacy !== WESTERN ? yield* decodeAs(bytes, legacy) : null;
  if (decoded !== null) {
    reporter.warn('guessed', guessed(line, legacy as string));
    return decoded;
  }
  if ((bytes[0] === 0xef && bytes[1] === 0xbb) || valid >= invalid) {
    throw errorOnLine(line, `A character is not UTF-8, though others are. Is the file cut off or pieced together?`);
  }
  const text = (yield* decodeAs(bytes, 'windows-1252'))!;
  // Western languages have an accent here and there, where other scripts fill whole words with such bytes.
  const sample = text.slice(Math.max(0, fault - 1), fault + STEP_SIZE);
  if (legacy !== WESTERN || 2 * count(sample, /\P{ASCII}{3,}/gu) > count(sample, /\P{ASCII}/gu)) {
    throw errorOnLine(line, `The text is not UTF-8, and its encoding is not clear from it. ${SAVE_AS_UTF8}`);
  }
  reporter.warn('guessed', guessed(line, WESTERN));
  return text;
}
