import { describe, GraphError, invalidData, type Reporter } from '../errors.js';
import { OnDemand } from '../on-demand.js';
import { checkLimit, MAX_BYTES } from './limits.js';
import { nextTask, run, type Steps } from '../steps.js';
import { collect, decodeAs, STEP_SIZE } from './bytes.js';
import { errorOnLine, lineAt } from './syntax-error.js';
import type { GraphInput } from './types.js';

interface Decoding {
  /** The user's choice. */
  encoding?: string;
  /** The server's word, which is often only its default. */
  charset?: string;
  signal?: AbortSignal;
  reporter: Reporter;
}

const GUESS_TEXT = new OnDemand('its encoding', () => import('./encodings/guess-text.js'));

const GZIP_MEMBERS = new OnDemand('its compression', () => import('./gzip-members.js'));

const NOT_TEXT: [RegExp, string][] = [
  [/^ÐÏ.à¡±/, 'an old Excel workbook (.xls), or one with a password. Save it as .xlsx or CSV'],
  [/^PAR1\p{Cc}/u, 'a Parquet file. Export it as CSV'],
  [/^SQLite format/, 'an SQLite database. Export its links as CSV'],
  [/^(BZh\d1AY|.7zXZ|7z¼¯|\(µ\/ý)/, 'compressed, but not with gzip. Unpack it first'],
  [/^.{257}ustar/s, 'a tar archive. Unpack it first'],
  [/^%PDF-/, 'a PDF document'],
];
const XML_ENCODING = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.-]+)/;
const DOT_CHARSET = /(?:^|[\s[{;,])charset\s*=\s*"?((?:latin|l|iso|big)[\w-]+)/i;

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
    const content = await collect(pieces.pipeThrough(new DecompressionStream('gzip')), 0, { signal });
    // A member ends in its length. An engine that stopped after the first of several would otherwise go unnoticed.
    if (new DataView(bytes.slice(-4).buffer).getUint32(0, true) === content.length) return content;
  } catch (error) {
    if (error instanceof GraphError) throw error;
  }
  signal?.throwIfAborted();
  const { gunzipMembers } = await GZIP_MEMBERS.load();
  return run(gunzipMembers(bytes), { signal });
}

/** By the byte-order mark, or else by the zeros that ASCII characters have. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
}

/** The standard name of an encoding. */
function checkEncoding(label: string): string {
  const name = label
    .trim()
    .replace(/^(cp|ms)-?932$/i, 'sjis')
    .replace(/^cp-?936$/i, 'gbk')
    .replace(/^cp-?949$/i, 'euc-kr')
    .replace(/^cp-?950$/i, 'big5')
    .replace(/^latin-/i, 'latin');
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw invalidData(`The encoding ${describe(label)} is unknown. Use a name such as windows-1251, shift_jis or gbk.`);
  }
}

/** Null when neither the file nor the user names an encoding that fits. */
function* decode(bytes: Uint8Array, { encoding: label, charset }: Decoding): Steps<string | null> {
  const encoding = label && checkEncoding(label);
  const utf16 = detectUtf16(bytes) ?? (encoding?.startsWith('utf-16') && bytes.includes(0) && encoding);
  if (utf16) {
    const text = yield* decodeAs(bytes, utf16);
    if (text === null || text[0] === '\0') {
      throw new GraphError('parse-error', `The file begins like UTF-16, but is cut off or damaged. Save it as UTF-8.`);
    }
    return text;
  }
  const head = (yield* decodeAs(bytes.subarray(0, STEP_SIZE), 'latin1'))!;
  const kind = NOT_TEXT.find(([signature]) => signature.test(head))?.[1];
  if (
    kind ||
    (20 * (head.match(/[^\P{Cc}\s\x80-\x9f]/gu)?.length ?? 0) > head.length + 40 && !head.includes('\x1b$B'))
  ) {
    throw new GraphError('unknown-format', `This is ${kind ?? 'a binary file, not a graph in any known format'}.`);
  }
  const declared = (XML_ENCODING.exec(head) ?? (/graph[^{]{0,200}\{/i.test(head) ? DOT_CHARSET.exec(head) : null))?.[1];
  // A declaration that could be read a byte at a time is not in UTF-16, whatever it says.
  const own = declared && !/^(utf|ucs|unicode)/i.test(declared) && declared.replace(/^latin-/i, 'latin');
  // ISO-2022-JP uses only ASCII bytes, so it would always pass for UTF-8.
  const escaped = (encoding === 'iso-2022-jp' || head.includes('\x1b$B')) && 'iso-2022-jp';
  for (const candidate of [own, escaped, 'utf-8', encoding || charset]) {
    const text = candidate ? yield* decodeAs(bytes, candidate) : null;
    if (text !== null) return text;
  }
  if (!encoding) return null;
  const lenient = (yield* decodeAs(bytes, encoding, false))!;
  throw errorOnLine(
    lineAt(lenient, lenient.indexOf('\ufffd')),
    `The text is not ${label}, as the encoding attribute says.`,
  );
}

async function toText(bytes: Uint8Array, decoding: Decoding): Promise<string> {
  const { signal, reporter } = decoding;
  const text = await run(decode(bytes, decoding), { signal });
  if (text !== null) return text;
  const { guessText } = await GUESS_TEXT.load();
  return run(guessText(bytes, reporter), { signal });
}

async function toBytes(input: Exclude<GraphInput, string>, signal?: AbortSignal): Promise<Uint8Array<ArrayBuffer>> {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer as ArrayBuffer, input.byteOffset, input.byteLength);
  if (typeof input === 'object' && input) {
    if ('stream' in input) return collect(input.stream(), input.size, { signal });
    if ('byteLength' in input) return new Uint8Array(input);
  }
  throw invalidData('The input must be text, bytes or a Blob.');
}

/** The text of a file, unpacked and decoded, with no byte-order mark. A ZIP archive stays bytes. */
export async function toContent(input: GraphInput, decoding: Decoding): Promise<string | Uint8Array> {
  const { signal } = decoding;
  let text = input;
  if (typeof text !== 'string') {
    let bytes = await toBytes(text, signal);
    checkLimit(bytes.length, MAX_BYTES, 'bytes');
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = await gunzip(bytes, signal);
    if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8 && bytes[3] < 9) return bytes;
    text = await toText(bytes, decoding);
  }
  text = text.replace(/^\ufeff+/, '');
  // Readers take a carriage return for a space, so only files whose lines end in nothing else need converting.
  return /\r[^\r\n]/.test(text.slice(0, STEP_SIZE)) ? text.replace(/\r\n?/g, '\n') : text;
}
