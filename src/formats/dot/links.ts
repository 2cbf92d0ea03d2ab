// What an edge's attributes mean in a diagram.

import { isPale } from '../appearance.js';
import type { DrawingBuilder } from '../drawing-builder.js';
import type { Fields } from '../records.js';
import { toDecimal } from '../values.js';
import { arrowsOf, isFalse, setColor } from './attributes.js';
import { inScheme, toInk } from './colors.js';
import type { Ports } from './content.js';
import { expandLabel, type Names } from './labels.js';
import type { Sheet } from './nodes.js';
import { markerFor } from './shapes.js';

type Point = [x: number, y: number];

const COMPASS = /^([ns][ew]?|[ewc_])$/;
/** The points that stand for one of a spline's curves, and how far one may be from a straight course to be left out. */
const [SAMPLES, TOLERANCE] = [10, 0.1];
const MAX_MIN_LENGTH = 100;

export interface Edge {
  link: Fields;
  names: Names;
  /** Of the tail and of the head. */
  ports: (Ports | undefined)[];
  /** Whether the link's source is the edge's head. */
  reversed: boolean;
  /** Whether dot ranks its target before its source, in the direction in which the diagram is laid out. */
  runsBack: boolean;
}

/** `port`, `compass` or `port:compass`. A corner counts as the side that faces along the flow. */
function portFor(value: unknown, ports: Ports | undefined, { isAcross }: Sheet): string | undefined {
  if (value === undefined) return undefined;
  const text = String(value);
  const [name, compass = ports?.has(name) ? '' : name] = ports?.has(text) ? [text] : text.split(':');
  const side = COMPASS.test(compass) ? compass.at(isAcross ? -1 : 0)!.replace(/[c_]/, '') : '';
  return [ports?.get(name), side].filter(Boolean).join(':') || undefined;
}

function withoutStraights(points: Point[]): Point[] {
  const kept = points.slice(0, 1);
  for (let i = 1; i < points.length; i++) {
    const [[x0, y0], [x, y], [x1, y1] = [NaN, NaN]] = [kept.at(-1)!, points[i], points[i + 1]];
    const area = Math.abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0));
    if (!(area <= TOLERANCE * Math.hypot(x1 - x0, y1 - y0))) kept.push(points[i]);
  }
  return kept;
}

/** The points along `pos`, which is a chain of Bézier curves after the tips of the arrows, `s,x,y` and `e,x,y`. */
function courseOf(pos: string): Point[] | undefined {
  const [start, end, controls]: Point[][] = [[], [], []];
  for (const word of pos.split(';', 1)[0].trim().split(/\s+/)) {
    const [x, y] = word
      .replace(/^[se],/, '')
      .split(',')
      .map(toDecimal);
    if (!Number.isFinite(x + y)) return undefined;
    (word[0] === 's' ? start : word[0] === 'e' ? end : controls).push([x, 0 - y]);
  }
  if (controls.length % 3 !== 1) return undefined;
  const points = [...start, controls[0]];
  for (let i = 0; i + 3 < controls.length; i += 3) {
    for (let step = 1; step <= SAMPLES; step++) {
      const [t, u] = [step / SAMPLES, 1 - step / SAMPLES];
      const weights = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
      const along = (axis: number): number => weights.reduce((sum, w, k) => sum + w * controls[i + k][axis], 0);
      points.push([+along(0).toFixed(2), +along(1).toFixed(2)]);
    }
  }
  return withoutStraights([...points, ...end]);
}

export function drawLink(
  builder: DrawingBuilder,
  { link, names, ports, reversed, runsBack }: Edge,
  sheet: Sheet,
): void {
  const [tail, head] = arrowsOf(link, builder.directed).map((has, i) =>
    has ? markerFor((i ? link.arrowhead : link.arrowtail) ?? 'normal') : undefined,
  );
  builder.setMarkers(link, reversed ? head : tail, reversed ? tail : head);
  for (const [i, end] of ['tail', 'head'].entries()) {
    const side = !i === reversed ? 'target' : 'source';
    const text = link[`${end}label`];
    if (text) builder.setDrawn(link, `${side}Text`, expandLabel(text, names));
    if (!sheet.isLaidOut) builder.setDrawn(link, `${side}Port`, portFor(link[`${end}port`], ports[i], sheet));
  }
  if (link.label && link.xlabel) builder.setText(link, `${link.label}\n${expandLabel(link.xlabel, names)}`, 'link');
  const ink = toInk(inScheme(link.fontcolor, link));
  if ((link.label ?? link.xlabel) !== undefined && !isPale(ink)) builder.setDrawn(link, 'labelColor', ink);
  const written = link.color_ ?? link.color;
  if (written) setColor(Object.assign(link, { color: written }), toInk(inScheme(written, link)));
  if (isFalse(link.constraint)) builder.setDrawn(link, 'constrains', false);
  const length = link.minlen >= 0 ? Math.min(Math.floor(link.minlen), MAX_MIN_LENGTH) : 1;
  if (length !== 1 || runsBack) builder.setDrawn(link, 'minLength', runsBack ? 0 - length : length);
  const course = sheet.isLaidOut && typeof link.pos === 'string' ? courseOf(link.pos) : undefined;
  builder.setDrawn(link, 'bends', reversed ? course?.reverse() : course);
}
