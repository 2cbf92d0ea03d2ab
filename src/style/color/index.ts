export { Color, type ColorComponent, type ColorInput, type ColorObject } from './color.js';
export type { ColorFormat } from './format.js';
export type { ColorSpace } from './spaces.js';
