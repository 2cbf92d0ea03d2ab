// Whole pictures: the element's own, and the plain path's of the same scene.

import { expect } from '@open-wc/testing';
import { viewOf } from '../../src/element/option-host.ts';
import { seededRandom } from '../../demo/generators.js';
import { part } from '../support/graph.js';

const read = (canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);

export const shownPicture = (element) => read(part(element, 'canvas'));

/** Drawn shape by shape, as an export is. */
function plainPicture(element) {
  const { stage, pipeline } = viewOf(element);
  const { painter, style, viewport } = pipeline;
  const { width, height } = stage.canvas;
  const ctx = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  painter.draw({ ctx, scene: style.scene, viewport, pixelRatio: stage.pixelRatio, time: 0, exporting: true });
  return read(ctx.canvas);
}

/**
 * `error` is the summed difference of the premultiplied channels as a share of the expected picture's ink. `worst` is
 * the largest difference, from 0 to 1, in the mean of any block of 4×4 pixels: one missing shape shows there.
 */
export function compare(actual, expected) {
  const { width, height, data } = expected;
  const shown = actual.data;
  const columns = Math.ceil(width / 4);
  const blocks = new Float64Array(4 * columns * Math.ceil(height / 4));
  let [ink, error] = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    if (!data[at + 3] && !shown[at + 3]) continue;
    const block = 4 * (((at / 4 / width) >> 2) * columns + (((at / 4) % width) >> 2));
    for (let channel = 0; channel < 4; channel++) {
      const value = ((channel < 3 ? data[at + channel] : 255) * data[at + 3]) / 255 ** 2;
      const difference = ((channel < 3 ? shown[at + channel] : 255) * shown[at + 3]) / 255 ** 2 - value;
      ink += value;
      error += Math.abs(difference);
      blocks[block + channel] += difference / 16;
    }
  }
  return { ink, error: error / ink, worst: blocks.reduce((worst, sum) => Math.max(worst, Math.abs(sum)), 0) };
}

export const keptPicture = (element) => viewOf(element).painter.renderer.pictures.picture;

/** The limits leave room for two ways of antialiasing, and of cutting a curve into pieces. */
export function expectTruePicture(element, what = 'the picture') {
  expect(keptPicture(element), `${what}: the fast path is in use`).to.exist;
  const { ink, error, worst } = compare(shownPicture(element), plainPicture(element));
  expect(ink, `${what}: ink`).to.be.above(100);
  expect(error, `${what}: error`).to.be.below(0.14);
  expect(worst, `${what}: worst block`).to.be.below(0.2);
}

/** A shaken grid with links to the right and down, at fixed places, which fills 400×300 at zoom 1. */
export function scatter(columns = 24, rows = 18) {
  const random = seededRandom(7);
  const place = (step, count, size) => ((step + 0.7 * random()) / count - 0.5) * size;
  const nodes = Array.from({ length: columns * rows }, (_, id) => ({
    id,
    x: place(id % columns, columns, 440),
    y: place(Math.floor(id / columns), rows, 330),
    share: random(),
  }));
  const links = nodes.flatMap(({ id }) =>
    [id % columns && id - 1, id >= columns && id - columns]
      .filter(Boolean)
      .map((source) => ({ source, target: id, share: random() })),
  );
  return { nodes, links };
}
