// fflate's own ZIP readers either unpack an entry in one call or guess where it ends. Reading the central directory
// here lets each entry stream through its inflater in slices, under the limit on bytes.

import { Inflate } from 'fflate';
import { GraphError } from '../../errors.js';
import { checkLimit, MAX_BYTES } from '../limits.js';

const [END_OF_DIRECTORY, ZIP64_LOCATOR, DIRECTORY_ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** A piece may inflate to 1,000 times its size. */
const PIECE_SIZE = 2048;

interface Entry {
  method: number;
  data: Uint8Array;
  size: number;
}

function damaged(): GraphError {
  return new GraphError('parse-error', 'The workbook is cut off or damaged.');
}

function readDirectory(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const read = (at: number, size: 2 | 4 | 8): number => {
    if (!(at >= 0 && at + size <= bytes.length)) throw damaged();
    return size === 2
      ? view.getUint16(at, true)
      : size === 4
        ? view.getUint32(at, true)
        : Number(view.getBigUint64(at, true));
  };
  let end = bytes.length - 22;
  while (read(end, 4) !== END_OF_DIRECTORY) if (--end < bytes.length - 0x10016) throw damaged();
  const isZip64 = end >= 20 && read(end - 20, 4) === ZIP64_LOCATOR;
  const entries = new Map<string, Entry>();
  for (let at = isZip64 ? read(read(end - 12, 8) + 48, 8) : read(end + 16, 4); read(at, 4) === DIRECTORY_ENTRY;) {
    const nameEnd = at + 46 + read(at + 28, 2);
    const extraEnd = nameEnd + read(at + 30, 2);
    let extra = nameEnd;
    while (extra < extraEnd && read(extra, 2) !== 1) extra += 4 + read(extra + 2, 2);
    let wide = extra - 4;
    const [size, packedSize, header] = [24, 20, 42].map((field) =>
      read(at + field, 4) === IN_ZIP64 ? read((wide += 8), 8) : read(at + field, 4),
    );
    const start = header + 30 + read(header + 26, 2) + read(header + 28, 2);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
    entries.set(name.replaceAll('\\', '/').toLowerCase(), {
      method: read(at + 10, 2),
      data: bytes.subarray(start, start + packedSize),
      size,
    });
    at = extraEnd + read(at + 32, 2);
  }
  return entries;
}

/** A part is in UTF-8 or UTF-16. It starts with a byte-order mark, or else with `<`. */
function encodingOf([first, second]: Uint8Array): string {
  return first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';
}

export class Zip {
  readonly #entries: Map<string, Entry>;
  #unpacked = 0;
  #consumed = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.#entries = readDirectory(bytes);
  }

  /** The share of the archive that has been unpacked. */
  get progress(): number {
    return Math.min(1, this.#consumed / this.bytes.length);
  }

  has(name: string): boolean {
    return this.#entries.has(name.toLowerCase());
  }

  /** An entry's text, a piece at a time. */
  *text(name: string): Generator<string> {
    const entry = this.#entries.get(name.toLowerCase());
    if (!entry || (entry.method !== STORED && entry.method !== DEFLATED)) throw damaged();
    checkLimit((this.#unpacked += entry.size), MAX_BYTES, 'bytes after unpacking');
    let decoder: TextDecoder | undefined;
    const pieces: Uint8Array[] = [];
    const inflater = new Inflate((piece) => pieces.push(piece));
    let size = 0;
    for (let at = 0; at < entry.data.length; at += PIECE_SIZE) {
      const packed = entry.data.subarray(at, at + PIECE_SIZE);
      this.#consumed += packed.length;
      try {
        if (entry.method === STORED) pieces.push(packed);
        else inflater.push(packed, at + PIECE_SIZE >= entry.data.length);
      } catch {
        throw damaged();
      }
      for (const piece of pieces.splice(0)) {
        // The limit was checked against the declared size, so an entry may not exceed that.
        if ((size += piece.length) > entry.size) throw damaged();
        if (!piece.length) continue;
        decoder ??= new TextDecoder(encodingOf(piece));
        yield decoder.decode(piece, { stream: true });
      }
    }
  }
}
