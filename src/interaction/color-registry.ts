const COLOR_BITS = 24;

/** A colour as CSS text (`#rrggbb` or `rgb(…)`), as `[r, g, b]`, or as a pixel that was read from a canvas. */
export type RegistryColor = string | ArrayLike<number> | { data: ArrayLike<number> };

function channelsOf(color: RegistryColor): ArrayLike<number> | null | undefined {
  if (typeof color !== 'string') return color && typeof color === 'object' && 'data' in color ? color.data : color;
  const hex = /^\s*#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\s*$/i.exec(color)?.[1];
  if (hex) return hex.match(hex.length > 4 ? /../g : /./g)!.map((digits) => parseInt(digits.padEnd(2, digits), 16));
  return /^\s*rgba?\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*[,/)]/i.exec(color)?.slice(1).map(Number);
}

function toInteger(color: RegistryColor): number {
  const channels = channelsOf(color);
  let value = 0;
  for (let i = 0; i < 3; i++) {
    const channel = channels?.[i];
    if (typeof channel !== 'number' || (channel & 255) !== channel) return 0;
    value = (value << 8) | channel;
  }
  return value;
}

/**
 * Gives values unique colours, so that a pixel tells which value was painted there. A colour's high bits are a checksum
 * of its low ones, so a blend of two colours, as on an antialiased edge, passes only about once in 2^`checksumBits`.
 */
export class ColorRegistry<Value = unknown> {
  readonly checksumBits: number;
  readonly #indexBits: number;
  /** The value with index `i` is at `i - 1`: index 0 would be black, the colour of an empty canvas. */
  #values: Value[] = [];

  constructor(checksumBits = 6) {
    if (!Number.isInteger(checksumBits) || checksumBits < 0 || checksumBits >= COLOR_BITS) {
      throw new RangeError(`checksumBits must be a whole number from 0 to ${COLOR_BITS - 1}, but is ${checksumBits}.`);
    }
    this.checksumBits = checksumBits;
    this.#indexBits = COLOR_BITS - checksumBits;
  }

  /** A new `#rrggbb` for `value`, or null when all 2^(24 − checksumBits) − 1 places are taken. */
  register(value: Value): string | null {
    if (this.#values.length >= 2 ** this.#indexBits - 1) return null;
    return `#${this.#colorOf(this.#values.push(value)).toString(16).padStart(6, '0')}`;
  }

  /** The value that has this colour; null when there is none or the checksum fails. */
  lookup(color: RegistryColor): Value | null {
    const integer = toInteger(color);
    const index = integer & (2 ** this.#indexBits - 1);
    return index > 0 && index <= this.#values.length && this.#colorOf(index) === integer
      ? this.#values[index - 1]
      : null;
  }

  reset(): void {
    this.#values = [];
  }

  #colorOf(index: number): number {
    // MurmurHash3's final mix: each bit of the index reaches each bit of the result.
    let hash = Math.imul(index ^ (index >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
    return ((hash << this.#indexBits) | index) & 0xffffff;
  }
}
