import { BORDER, Raster } from '../raster/raster.js';
import { createKernel, type DensityKernel } from './kernel.js';

/** Lines are summed in batches of this size, which bounds the memory and keeps a cell's sum within 32 bits. */
const BATCH = 1 << 19;
/** Rows in a band, as powers of two. On a wide screen, a band is then 350 to 700 kB. */
const BAND_BITS = { mono: 5, colored: 4 };
/** The weight byte of an opaque line, one cell thick. A slanted line of 1.5 times that width still fits a byte. */
const WEIGHT = 120;
/** The density of a pixel that one opaque line covers. */
export const OPAQUE = 32 * WEIGHT;
const TABLE_SIZE = 1 << 14;
const ONE = 0x10000;

/** With the empty rows that a stretched band is interpolated with. */
const bandRows = (bits: number): number => (1 << bits) + 3;

/** Where things lie in the kernel's memory, in bytes. */
function layOut(width: number, height: number): Record<Area | 'end', number> {
  // Blocks of 4×4 may add zeros a little beyond the picture.
  const plane = 4 * width * (height + 4) + 16;
  const sizes = {
    table: TABLE_SIZE,
    band: (Math.max(width, height) + 16) * Math.max(4 * bandRows(BAND_BITS.mono), 16 * bandRows(BAND_BITS.colored)),
    lines: 16 * BATCH,
    sorted: 16 * BATCH,
    pixels: plane,
    density: plane,
    end: 0,
  };
  let address = 64;
  for (const [area, size] of Object.entries(sizes)) {
    sizes[area as Area] = address;
    address += 64 * Math.ceil(size / 64);
  }
  return sizes;
}

type Area = 'table' | 'band' | 'lines' | 'sorted' | 'pixels' | 'density';

/** A raster that can also sum very many thin lines, and then map each pixel's sum to ink. */
export class DensityRaster extends Raster {
  readonly #kernel: DensityKernel;
  readonly #at: Record<Area, number>;
  readonly #words: Int32Array;
  readonly #lines: Int32Array;
  /** The band of each line in the batch, times two, plus one for a steep line. */
  readonly #keys = new Uint16Array(BATCH);
  #count = 0;
  #colored = false;
  #spread = 1;
  #stretch = 0;
  #bandBits = 0;
  #rgb = 0;
  /** A thick line is added as several side by side. */
  #copies = 1;
  /** Of each copy, where it is not slanted. */
  #weight = 0;
  /** What rounding took from the last weight. Carrying it on keeps faint lines from vanishing. */
  #remainder = 0;

  constructor(width: number, height: number, makeKernel = createKernel) {
    const at = layOut(width, height);
    const kernel = makeKernel(at.end);
    super(width, height, new Int32Array(kernel.buffer, at.pixels, width * height));
    this.#kernel = kernel;
    this.#at = at;
    this.#words = new Int32Array(kernel.buffer);
    this.#lines = new Int32Array(kernel.buffer, at.lines, 4 * BATCH);
  }

  /** Each pixel's sum, in which an opaque line counts `OPAQUE`. With one colour, it shares the pixels' memory. */
  get density(): Float32Array {
    return new Float32Array(this.#kernel.buffer, this.#at[this.#colored ? 'density' : 'pixels'], this.pixels.length);
  }

  /** Whether it is time for `flush`. There is still room for the pieces of one link. */
  get isFull(): boolean {
    return this.#count > BATCH - 4096;
  }

  /**
   * Call on a cleared raster. `spread`, 1 or 2, is the least thickness of a line in pixels; thinner ones are fainter.
   * With `stretched`, lines are sampled at every second pixel of their length, which halves the work.
   */
  begin(colored: boolean, spread: number, stretched = false): void {
    this.#colored = colored;
    this.#spread = spread;
    this.#stretch = +stretched;
    this.#bandBits = BAND_BITS[colored ? 'colored' : 'mono'];
    this.#count = this.#remainder = 0;
    if (colored) this.density.fill(0);
  }

  /** For the lines that follow. `thickness` is in pixels, and `alpha` from 0 to 1. */
  setStroke(thickness: number, rgb: number, alpha: number): void {
    const spread = this.#spread;
    this.#rgb = rgb;
    this.#copies = thickness > 1.5 * spread ? Math.min((thickness / spread + 0.5) | 0, 8 / spread) : 1;
    this.#weight = (WEIGHT * alpha * thickness) / (this.#copies * spread);
  }

  /** Joins the points whose x lies at `a` and at `b`. As arguments, the engine would allocate each coordinate. */
  addLine(points: Float64Array, a: number, b: number): void {
    const steep = +(Math.abs(points[b + 1] - points[a + 1]) > Math.abs(points[b] - points[a]));
    const u0 = points[a + steep];
    const u1 = points[b + steep];
    const v0 = points[a + 1 - steep];
    const v1 = points[b + 1 - steep];
    const slope = (v1 - v0) / (u1 - u0);
    const stretch = this.#stretch;
    const uSize = this.width + steep * (this.height - this.width);
    const vMin = BORDER - 2;
    const vMax = this.width + this.height - uSize - vMin;
    // To compare the ends would be a branch that the processor cannot predict.
    let from = Math.max((u0 + u1 - Math.abs(u1 - u0)) / 2, stretch);
    let to = Math.min((u0 + u1 + Math.abs(u1 - u0)) / 2, uSize - 3 * stretch);
    if (v0 < vMin || v1 < vMin || v0 > vMax || v1 > vMax) {
      const atMin = u0 + (vMin - v0) / slope;
      const atMax = u0 + (vMax - v0) / slope;
      from = Math.max(from, Math.min(atMin, atMax));
      to = Math.min(to, Math.max(atMin, atMax));
    }
    if (!(from < to)) return;
    // A stretched row `i` covers the pixels `2i + 1` and `2i + 2`.
    const first = stretch ? from >> 1 : (from + 0.5) | 0;
    const end = stretch ? to >> 1 : (to + 0.5) | 0;
    if (first === end) return;

    const spread = this.#spread;
    const copies = this.#copies;
    const exact = this.#weight * Math.sqrt(1 + slope * slope) + this.#remainder;
    const weight = exact < 255 ? exact | 0 : 255;
    this.#remainder = exact < 255 ? exact - weight : 0;
    const edge = v0 + ((first + 0.5) * (1 + stretch) + stretch - u0) * slope - (copies * spread) / 2;
    const lines = this.#lines;
    for (let copy = 0; copy < copies && this.#count < BATCH; copy++) {
      const at = 4 * this.#count;
      // Half a step of the kernel's 32 is added, since it rounds down.
      lines[at] = (edge + copy * spread) * ONE + ONE / 64;
      lines[at + 1] = slope * (ONE << stretch);
      lines[at + 2] = first | (end << 16);
      lines[at + 3] = this.#rgb | (weight << 24);
      this.#keys[this.#count++] = ((first >> this.#bandBits) << 1) | steep;
    }
  }

  /** Adds the batch to the densities, a band at each step. Yields the share that is done. */
  *flush(): Generator<number> {
    const { width, height } = this;
    const kernel = this.#kernel;
    const { band, sorted, pixels } = this.#at;
    const density = this.density.byteOffset;
    const rows = 1 << this.#bandBits;
    const stretch = this.#stretch;
    const bands = (Math.max(width, height) >> (this.#bandBits + stretch)) + 1;
    const [add, resolve] = this.#colored
      ? [kernel.addColored, kernel.resolveColored]
      : [kernel.addMono, kernel.resolveMono];
    const ends = this.#sort(bands);
    let first = sorted;
    for (const steep of [0, 1]) {
      const [uSize, vSize, uBytes, vBytes] = steep ? [height, width, 4 * width, 4] : [width, height, 4, 4 * width];
      const cells = 4 * Math.ceil(vSize / 4);
      // The spare cells also keep rows from lying a power of two apart, where they would share lines of the cache.
      const rowBytes = (this.#colored ? 16 : 4) * (cells + 12);
      for (let i = 0; i < bands; i++) {
        const end = sorted + 16 * ends[steep * bands + i];
        if (first === end) continue;
        const start = i * rows;
        const offset = (start << stretch) * uBytes;
        const count = Math.min((rows + stretch) << stretch, uSize - (start << stretch));
        first = add(first, end, band + stretch * rowBytes, rowBytes, start, start + rows);
        resolve(
          band,
          rowBytes,
          count,
          4,
          cells,
          this.#spread,
          stretch,
          density + offset,
          uBytes,
          vBytes,
          pixels + offset,
        );
        this.#words.fill(0, band / 4, (band + (rows + stretch) * rowBytes) / 4);
        yield (steep + i / bands) / 2;
      }
    }
  }

  /** Turns the densities into pixels. `ink` maps a density to an alpha from 0 to 1. `rgb` is for lines of one colour. */
  applyInk(ink: (density: number) => number, rgb: number): void {
    const { buffer, applyInk } = this.#kernel;
    const table = new Uint8Array(buffer, this.#at.table, TABLE_SIZE);
    // The top bits of a float are its logarithm, in steps of about 1%. Sums lie between 2⁰ and 2⁴⁰.
    const bits = new Int32Array(1);
    const value = new Float32Array(bits.buffer);
    for (let i = 127 << 6; i < 167 << 6; i++) {
      bits[0] = (i << 17) | (1 << 16);
      table[i] = 255 * ink(value[0]) + 0.5;
    }
    const [color, keep] = this.#colored ? [0, 0xffffff] : [rgb, 0];
    applyInk(this.density.byteOffset, this.#at.pixels, this.pixels.length, this.#at.table, color, keep);
    this.markMixed();
  }

  override disc(x: number, y: number, radius: number, hole: number): void {
    const { fillDisc } = this.#kernel;
    // Single precision is too coarse for the outline of a huge disc.
    if (!fillDisc || hole || !(radius < 500 && Math.abs(x) + Math.abs(y) < 1e5)) return super.disc(x, y, radius, hole);
    fillDisc(this.#at.pixels, this.width, this.height, x, y, Math.max(radius, 0.5), this.rgb, this.discAlpha(radius));
  }

  /** A counting sort of the batch: shallow lines before steep ones, each by band. Returns where each band's lines end. */
  #sort(bands: number): Int32Array {
    const [count, keys, lines, words] = [this.#count, this.#keys, this.#lines, this.#words];
    const next = new Int32Array(2 * bands + 1);
    for (let i = 0; i < count; i++) next[(keys[i] = (keys[i] & 1) * bands + (keys[i] >> 1)) + 1]++;
    for (let i = 1; i < next.length; i++) next[i] += next[i - 1];
    const sorted = this.#at.sorted >> 2;
    for (let i = 0; i < count; i++) {
      const to = sorted + 4 * next[keys[i]]++;
      words[to] = lines[4 * i];
      words[to + 1] = lines[4 * i + 1];
      words[to + 2] = lines[4 * i + 2];
      words[to + 3] = lines[4 * i + 3];
    }
    this.#count = 0;
    return next;
  }
}
