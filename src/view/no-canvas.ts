// What takes the place of a canvas in a simulated DOM, such as jsdom.

export { tableRuler } from '../measure/table-ruler.js';
export { readRgba } from '../style/color/spaces.js';
