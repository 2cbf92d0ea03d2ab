// The inner loops of drawing by density.
//
// Sums do not depend on the order of the lines, so lines are sorted into bands that fit the processor's cache. `u` is the
// axis along which a line runs farther, and `v` the other. A band is a few rows along `u`; shallow lines have bands of
// their own, in which x and y are swapped. At each row, a line shares its weight between two cells (Wu's antialiasing).
//
// A line is 16 bytes: its `v` at the next row and its slope, both in 16.16 fixed point; its first row and the row after
// its last, as 16 bits each; and red, green, blue and weight as one byte each. Addresses are in bytes.

import wasmBase64 from 'inline-wasm:./kernel.as.ts';
import { createJsKernel } from './kernel-js.js';

/**
 * Adds the lines from `first` up to `end` to the band that holds the rows from `bandStart` up to `bandEnd`. Moves those
 * that go on to the end of that range, where the next band's lines follow, and returns the address of the first.
 */
type Add = (first: number, end: number, band: number, rowBytes: number, bandStart: number, bandEnd: number) => number;

/**
 * Adds the cells from `from` up to `to`, both multiples of 4, of each row to the picture's densities. A `spread` of 2
 * makes lines two pixels thick. With a `stretch` of 1, each row of the band is two of the picture, and `rows` counts
 * those, which are interpolated. `density` and `pixels` point to the band's first row.
 */
// prettier-ignore
type Resolve = (
  band: number, rowBytes: number, rows: number, from: number, to: number, spread: number, stretch: number,
  density: number, uBytes: number, vBytes: number, pixels: number,
) => void;

export interface DensityKernel {
  buffer: ArrayBuffer;
  /** A cell is the sum of weights, as a 32-bit integer. */
  addMono: Add;
  resolveMono: Resolve;
  /** A cell is the weighted sums of red, green, blue and 1, as floats. */
  addColored: Add;
  /** Also keeps the mean colour in `pixels`. */
  resolveColored: Resolve;
  /** Looks up each pixel's alpha by the top 15 bits of its density. Its colour is `rgb`, and its own bits in `keep`. */
  applyInk(density: number, pixels: number, count: number, table: number, rgb: number, keep: number): void;
  /** `alpha` runs from 0 to 255. Without it, `Raster` draws the discs. */
  fillDisc?(
    pixels: number,
    width: number,
    height: number,
    x: number,
    y: number,
    r: number,
    rgb: number,
    alpha: number,
  ): void;
}

let compiled: WebAssembly.Module | null | undefined;

/** Null where WebAssembly or its SIMD is missing, a Content-Security-Policy blocks it, or its memory is used up. */
export function createWasmKernel(bytes: number): DensityKernel | null {
  if (compiled === null) return null;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(wasmBase64), (character) => character.charCodeAt(0)));
    const { exports } = new WebAssembly.Instance(compiled);
    const memory = exports.memory as WebAssembly.Memory;
    memory.grow(Math.ceil(bytes / 0x10000));
    return { ...exports, buffer: memory.buffer } as unknown as DensityKernel;
  } catch {
    compiled ??= null;
    return null;
  }
}

/** The fastest kernel that runs here, with at least `bytes` of memory. */
export function createKernel(bytes: number): DensityKernel {
  return createWasmKernel(bytes) ?? createJsKernel(bytes);
}
