// gzip files of several members (RFC 1952), as `cat a.gz b.gz` and bgzip make. A browser's own decoder refuses them.

import { Gunzip } from 'fflate';
import { GraphError } from '../errors.js';
import type { Steps } from '../steps.js';
import { checkLimit, MAX_BYTES } from './limits.js';

/** A piece may inflate to 1,000 times its size. */
const PIECE_SIZE = 2048;
/** A member ends in the CRC-32 and the length of its content. */
const TRAILER_SIZE = 8;
/** An empty member ends in nine zeros, which are no padding. */
const MAX_OWN_ZEROS = 16;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The content of all members. Zeros may follow the last, as on a tape or a block device. */
export function* gunzipMembers(bytes: Uint8Array): Steps<Uint8Array<ArrayBuffer>> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const pieces: Uint8Array[] = [];
  let crc = -1;
  let memberSize = 0;
  let size = 0;
  const damaged = (): GraphError => new GraphError('parse-error', 'The gzip data is cut off or damaged.');
  // fflate checks no trailer.
  const endsAt = (end: number): boolean =>
    end >= TRAILER_SIZE &&
    view.getInt32(end - TRAILER_SIZE, true) === ~crc &&
    view.getUint32(end - 4, true) === memberSize;

  const inflater = new Gunzip((piece) => {
    checkLimit((size += piece.length), MAX_BYTES, 'bytes');
    memberSize += piece.length;
    for (let i = 0; i < piece.length; i++) crc = CRC_TABLE[(crc ^ piece[i]) & 255] ^ (crc >>> 8);
    if (piece.length) pieces.push(piece);
  });
  inflater.onmember = (start) => {
    if (!endsAt(start)) throw damaged();
    crc = -1;
    memberSize = 0;
  };
  let padding = bytes.length;
  while (!bytes[padding - 1]) if (--padding % (1 << 20) === 0) yield;
  const last = Math.min(bytes.length, padding + MAX_OWN_ZEROS);
  try {
    for (let at = 0; at < last; at += PIECE_SIZE) {
      inflater.push(bytes.subarray(at, Math.min(last, at + PIECE_SIZE)));
      yield;
    }
  } catch (error) {
    // fflate takes padding for a damaged member. The last trailer tells the two apart.
    if (error instanceof GraphError) throw error;
  }
  let end = padding;
  while (!endsAt(end)) if (++end > last) throw damaged();
  const content = new Uint8Array(size);
  let at = 0;
  for (const piece of pieces) {
    content.set(piece, at);
    at += piece.length;
    yield;
  }
  return content;
}
