import { GraphError, invalidData, type Reporter } from '../errors.js';
import { checkLimit, MAX_BYTES } from './limits.js';
import { collect, decodeAs, nextTask, run, STEP_SIZE, type Steps } from './steps.js';
import { errorOnLine, lineAt } from './syntax-error.js';
import type { GraphInput } from './types.js';

interface Decoding {
  encoding?: string;
  signal?: AbortSignal;
  reporter: Reporter;
}

const NOT_TEXT: [RegExp, string][] = [
  [/^PK\p{Cc}{2}/u, 'a ZIP archive, such as an Excel workbook or a Gephi project. Export it as CSV or GEXF'],
  [/^(BZh\d1AY|.7zXZ|7z¼¯|\(µ\/ý)/, 'compressed, but not with gzip. Unpack it first'],
  [/^.{257}ustar/s, 'a tar archive. Unpack it first'],
  [/^%PDF-/, 'a PDF document'],
];
const XML_ENCODING = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.-]+)/;
const DOT_CHARSET = /(?:^|[\s[{;,])charset\s*=\s*"?((?:latin|l|iso|big)[\w-]+)/i;
const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

async function gunzip(bytes: Uint8Array<ArrayBuffer>, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  let at = 0;
  // Each piece is inflated whole, to as much as 1,000 times its size, so small ones keep the page free and the limit near.
  const pieces = new ReadableStream<BufferSource>({
    async pull(stream) {
      await nextTask();
      if (at < bytes.length) stream.enqueue(bytes.subarray(at, (at += STEP_SIZE / 4)));
      else stream.close();
    },
  });
  try {
    return await collect(pieces.pipeThrough(new DecompressionStream('gzip')), 0, { signal });
  } catch (cause) {
    if (cause instanceof GraphError) throw cause;
    throw new GraphError('parse-error', 'The gzip data is cut off or damaged.', { cause });
  }
}

/** By the byte-order mark, or else by the zeros that ASCII characters have. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.join('').length ?? 0;
}

/** For bytes that are not UTF-8 and name no other encoding. */
function* guessText(bytes: Uint8Array, reporter: Reporter): Steps<string> {
  const lenient = (yield* decodeAs(bytes, 'utf-8', false))!;
  const fault = lenient.indexOf('\ufffd');
  const line = lineAt(lenient, fault);
  const near = lenient.slice(Math.max(0, fault - STEP_SIZE), fault + STEP_SIZE);
  if (bytes[0] === 0xef || count(near, /[\x80-\ufffc]/g) >= count(near, /\ufffd/g)) {
    throw errorOnLine(line, `A character is not UTF-8, though others are. Is the file cut off or pieced together?`);
  }
  const text = (yield* decodeAs(bytes, 'windows-1252'))!;
  // Western languages have an accent here and there, where other scripts fill whole words with such bytes.
  const sample = text.slice(Math.max(0, fault - 1), fault + STEP_SIZE);
  if (2 * count(sample, /\P{ASCII}{3,}/gu) > count(sample, /\P{ASCII}/gu)) {
    throw errorOnLine(line, `The text is neither UTF-8 nor Windows-1252. ${SAVE_AS_UTF8}`);
  }
  reporter.warn('guessed', `Line ${line} is not UTF-8, so the file is read as Windows-1252. ${SAVE_AS_UTF8}`);
  return text;
}

function* decode(bytes: Uint8Array, { encoding, reporter }: Decoding): Steps<string> {
  const utf16 = detectUtf16(bytes);
  if (utf16) {
    const text = yield* decodeAs(bytes, utf16);
    if (text === null || text[0] === '\0') {
      throw new GraphError('parse-error', `The file begins like UTF-16, but is cut off or damaged. ${SAVE_AS_UTF8}`);
    }
    return text;
  }
  const head = (yield* decodeAs(bytes.subarray(0, STEP_SIZE), 'latin1'))!;
  const kind = NOT_TEXT.find(([signature]) => signature.test(head))?.[1];
  if (kind || 20 * count(head, /[^\P{Cc}\s\x80-\x9f]/gu) > head.length + 40) {
    throw new GraphError('unknown-format', `This is ${kind ?? 'a binary file, not a graph in any known format'}.`);
  }
  const declared = (XML_ENCODING.exec(head) ?? (/graph[^{]{0,200}\{/i.test(head) ? DOT_CHARSET.exec(head) : null))?.[1];
  // A declaration that could be read a byte at a time is not in UTF-16, whatever it says.
  const own = declared && !/^(utf|ucs|unicode)/i.test(declared) && declared.replace(/^latin-/i, 'latin');
  for (const candidate of [own, 'utf-8', encoding]) {
    const text = candidate ? yield* decodeAs(bytes, candidate) : null;
    if (text !== null) return text;
  }
  return yield* guessText(bytes, reporter);
}

async function toBytes(input: Exclude<GraphInput, string>, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer as ArrayBuffer, input.byteOffset, input.byteLength);
  if (typeof input === 'object' && input) {
    if ('stream' in input) return collect(input.stream(), input.size, { signal });
    if ('byteLength' in input) return new Uint8Array(input);
  }
  throw invalidData('The input must be text, bytes or a Blob.');
}

/** The text of a file, unpacked and decoded, with no byte-order mark. */
export async function toText(input: GraphInput, decoding: Decoding): Promise<string> {
  const { signal } = decoding;
  let text = input;
  if (typeof text !== 'string') {
    let bytes = await toBytes(text, signal);
    checkLimit(bytes.length, MAX_BYTES, 'bytes');
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = await gunzip(bytes, signal);
    text = await run(decode(bytes, decoding), { signal });
  }
  text = text.replace(/^\ufeff+/, '');
  // Readers take a carriage return for a space, so only files whose lines end in nothing else need mending.
  return /\r[^\r\n]/.test(text.slice(0, STEP_SIZE)) ? text.replace(/\r\n?/g, '\n') : text;
}
