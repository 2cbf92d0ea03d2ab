// Finds out what a file is, from its text or from the shape of its rows. A plain table of links needs none of this.

export { detectFormat } from './detect.js';
export { matrixShape } from './tables/matrix-shape.js';
export { dictEntries } from './tables/python-dict.js';
export { guessShape } from './tables/shape.js';
