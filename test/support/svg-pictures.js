// Turns canvases, blobs and SVG text into pixels, and compares them.

import { expect } from '@open-wc/testing';
import { part } from './graph.js';

export function pixelsOf(source, background) {
  const ctx = new OffscreenCanvas(source.width, source.height).getContext('2d');
  ctx.fillStyle = background ?? 'transparent';
  ctx.fillRect(0, 0, source.width, source.height);
  ctx.drawImage(source, 0, 0);
  return ctx.getImageData(0, 0, source.width, source.height);
}

export const canvasPixels = (element) => pixelsOf(part(element, 'canvas'), 'white');
export const blobPixels = async (blob) => pixelsOf(await createImageBitmap(blob));

export async function svgPixels(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode();
  return pixelsOf(image);
}

export function parseSvg(svg) {
  const parsed = new DOMParser().parseFromString(svg, 'image/svg+xml');
  expect(parsed.querySelector('parsererror')?.textContent).to.be.undefined;
  return parsed.documentElement;
}

export const colorAt = ({ data, width }, x, y) => [...data.slice(4 * (y * width + x), 4 * (y * width + x + 1))];

const CELL = 4;

/** The mean colours of small cells, in which the differences of antialiasing cancel out. */
function cellsOf({ data, width, height }) {
  const columns = Math.ceil(width / CELL);
  const cells = new Float32Array(3 * columns * Math.ceil(height / CELL));
  for (let i = 0; i < width * height; i++) {
    const cell = Math.floor(i / width / CELL) * columns + Math.floor((i % width) / CELL);
    for (let c = 0; c < 3; c++) cells[3 * cell + c] += (255 - data[4 * i + c]) / CELL ** 2;
  }
  return cells;
}

/** Of two pictures on white: the largest difference in a cell, from 0 to 255, and the total one as a share of the ink. */
export function difference(a, b) {
  expect([a.width, a.height]).to.eql([b.width, b.height]);
  const [first, second] = [cellsOf(a), cellsOf(b)];
  let [worst, total, ink] = [0, 0, 0];
  first.forEach((value, i) => {
    worst = Math.max(worst, Math.abs(value - second[i]));
    total += Math.abs(value - second[i]);
    ink += Math.max(value, second[i]);
  });
  return { worst, share: total / ink };
}

export function expectSamePicture(a, b, { worst = 32, share = 0.05 } = {}) {
  const found = difference(a, b);
  expect(found.worst, 'the largest difference in a cell').to.be.below(worst);
  expect(found.share, 'the difference as a share of the ink').to.be.below(share);
}

/** A square whose left half is red and whose right half is blue. */
export function twoColorCanvas(side = 16) {
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const ctx = canvas.getContext('2d');
  ['red', 'blue'].forEach((color, i) =>
    Object.assign(ctx, { fillStyle: color }).fillRect((i * side) / 2, 0, side, side),
  );
  return canvas;
}
