// yEd's shapes and arrows, as the nearest of the element's.

import { byName } from '../appearance.js';

/** The types of shapes, and the last words of the configurations of flowchart, ER, BPMN and UML nodes. */
const SHAPES = byName({
  box: 'rectangle rectangle3d process small_entity',
  ellipse: 'ellipse oval circle start1 start2 sequentialdata onpagereference attribute event',
  stadium: 'terminator storeddata display',
  diamond: 'diamond decision relationship gateway',
  hexagon: 'hexagon preparation conversation',
  octagon: 'octagon looplimit looplimitend',
  parallelogram: 'parallelogram data manualinput',
  'parallelogram-left': 'parallelogram2',
  trapezoid: 'trapezoid',
  'trapezoid-down': 'trapezoid2 manualoperation offpagereference',
  triangle: 'triangle',
  'triangle-down': 'triangle2',
  star: 'star5 star6 star8',
  flag: 'fatarrow fatarrow2 usermessage networkmessage',
  subroutine: 'predefinedprocess internalstorage',
  cylinder: 'database directdata',
  document: 'document papertype',
  note: 'card annotation artifact umlnotenode',
  cloud: 'cloud',
  card: 'big_entity umlclassnode',
});

const MARKERS = byName({
  'filled-triangle': 'delta',
  triangle: 'white_delta',
  'open-arrow': 'plain convex',
  diamond: 'diamond',
  'open-diamond': 'white_diamond',
  dot: 'circle',
  'open-dot': 'transparent_circle white_circle crows_foot_optional',
  bar: 'dash skewed_dash t_shape crows_foot_one',
  cross: 'cross',
  one: 'crows_foot_one_mandatory',
  many: 'crows_foot_many concave',
  'zero-or-one': 'crows_foot_one_optional',
  'zero-or-many': 'crows_foot_many_optional',
  'one-or-many': 'crows_foot_many_mandatory',
});

/** Every other kind of node is a box with round corners. */
export function shapeFor(name = 'rectangle'): string {
  const word = name
    .replace(/\.withShadow$/, '')
    .split('.')
    .at(-1)!;
  return SHAPES.get(word.toLowerCase()) ?? 'text';
}

export function markerFor(name: string | undefined): string | undefined {
  return name && name !== 'none' ? (MARKERS.get(name) ?? 'arrow') : undefined;
}
