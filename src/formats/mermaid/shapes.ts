// Mermaid's names and aliases for shapes, as the nearest of the element's.

import { byName } from '../appearance.js';
import type { DrawingBuilder } from '../drawing-builder.js';
import type { Fields } from '../records.js';
import type { Direction } from '../types.js';

const SHAPES = byName({
  text: 'rounded event delay half-rounded-rectangle',
  stadium: 'stadium pill terminal curv-trap curved-trapezoid display bow-rect bow-tie-rectangle stored-data',
  ellipse: 'ellipse',
  circle: 'circle circ cross-circ crossed-circle summary',
  'double-circle': 'dbl-circ double-circle doublecircle',
  point: 'sm-circ small-circle start f-circ filled-circle junction',
  'ringed-point': 'fr-circ framed-circle stop',
  bar: 'fork join',
  diamond: 'diam diamond decision question',
  hexagon: 'hex hexagon prepare',
  octagon: 'notch-pent notched-pentagon loop-limit',
  cylinder: 'cyl cylinder database db h-cyl horizontal-cylinder das lin-cyl lined-cylinder disk datastore bucket',
  subroutine:
    'subroutine fr-rect framed-rectangle subproc subprocess lin-rect lin-proc lined-process lined-rectangle shaded-process win-pane window-pane internal-storage',
  parallelogram: 'lean-r lean-right in-out sl-rect sloped-rectangle manual-input',
  'parallelogram-left': 'lean-l lean-left out-in',
  trapezoid: 'trap-b trapezoid trapezoid-bottom priority',
  'trapezoid-down': 'trap-t inv-trapezoid trapezoid-top manual',
  triangle: 'tri triangle extract',
  'triangle-down': 'flip-tri flipped-triangle manual-file hourglass collate',
  flag: 'odd',
  note: 'notch-rect notched-rectangle card tag-rect tag-proc tagged-rectangle tagged-process brace brace-l brace-r braces comment',
  document:
    'doc document docs documents st-doc stacked-document lin-doc lined-document tag-doc tagged-document flag paper-tape',
  cube: 'st-rect stacked-rectangle procs processes',
  folder: 'folder directory',
  cloud: 'cloud bang',
  star: 'bolt com-link lightning-bolt',
  plain: 'text',
});
/** In graph units. */
const BAR = { length: 22, thickness: 2.2 };

/** Sets `shape` by `shapeName`. A bar lies across the flow. */
export function drawShape(builder: DrawingBuilder, node: Fields, direction: Direction): void {
  node.shape = SHAPES.get(node.shapeName) ?? 'box';
  if (/point|bar/.test(node.shape)) builder.setText(node, '');
  if (node.shape !== 'bar') return;
  const isAcross = direction === 'lr' || direction === 'rl';
  builder.setSize(node, isAcross ? BAR.thickness : BAR.length, isAcross ? BAR.length : BAR.thickness);
}
