import type { ColorValue } from '../../style/color-column.js';
import type { AreaPainter, Painter, PaintMode, ParticlePainter } from '../../style/scene.js';
import { fileMaySet, accessor, callback, flag, numberAccessor, visibility } from './option.js';

function parseDash(value: unknown): unknown {
  return typeof value === 'string' && /^\[?[\d.,\s]+\]?$/.test(value) ? value.match(/[\d.]+/g)?.map(Number) : value;
}

export class LinkOptions<Link> {
  /** A link's tooltip: text, or an element. */
  linkLabel = accessor<Link, string | number | Element>('name', 'paint');
  /** Whether a link is drawn. Hidden ones still take part in the layout. */
  linkVisibility = visibility<Link>();
  /** A link's colour. */
  linkColor = accessor<Link, ColorValue>('color', 'style');
  /** A link's category. Links without a colour of their own get one for each category. */
  linkAutoColorBy = accessor<Link, string | number | boolean>(undefined, 'style');
  /** A link's dashes and gaps, in graph units: `[4, 2]`, or `4 2` as an attribute. */
  linkLineDash = fileMaySet(accessor<Link, readonly number[]>(undefined, 'style', parseDash));
  /** A link's width in CSS pixels, at any zoom. Until this is set, a link's own `width` field counts. */
  linkWidth = numberAccessor<Link>(1, 'style');
  /** How far a link bends, clockwise; 1 is about a half circle. Until this is set, parallel links and loops fan out. */
  linkCurvature = numberAccessor<Link>(0, 'style');
  /** Turns a loop about its node, in degrees. */
  linkSelfCurveRotation = numberAccessor<Link>(0, 'style');
  /** Paints a link on each frame: `(link, ctx, scale)`, in graph coordinates. */
  linkCanvasObject = callback<Painter<Link>>('style');
  /** Whether `linkCanvasObject` runs in place of (`replace`), `before` or `after` the default drawing. */
  linkCanvasObjectMode = accessor<Link, PaintMode>('replace', 'style');
  /** Paints the area in which a link is hit: `(link, color, ctx, scale)`. */
  linkPointerAreaPaint = callback<AreaPainter<Link>>('style');
  /**
   * Puts an arrow at the target of each link whose own `directed` field is not `false`. With `false`, no link has one.
   * Until this is set, a link's own field counts, or else the data's.
   */
  directed = flag<boolean | undefined>(undefined, 'style');
  /** The length of a link's arrow, in graph units; 0 for none. Once set, it overrides `directed`. */
  linkDirectionalArrowLength = numberAccessor<Link>(0, 'style');
  /** An arrow's colour. Without one, it takes its link's. */
  linkDirectionalArrowColor = accessor<Link, ColorValue>(undefined, 'style');
  /** Where an arrow sits, from 0 at the source's outline to 1 at the target's. */
  linkDirectionalArrowRelPos = numberAccessor<Link>(0.5, 'style');
  /** How many particles travel along a link. */
  linkDirectionalParticles = numberAccessor<Link>(0, 'style');
  /** The share of its link that a particle travels in a 60th of a second. Negative values run backwards. */
  linkDirectionalParticleSpeed = numberAccessor<Link>(0.01, 'style');
  /** Where particles start, as a share of the gap between two of them. */
  linkDirectionalParticleOffset = numberAccessor<Link>(0, 'style');
  /** A particle's diameter. */
  linkDirectionalParticleWidth = numberAccessor<Link>(4, 'style');
  /** A particle's colour. Without one, it takes its link's. */
  linkDirectionalParticleColor = accessor<Link, ColorValue>(undefined, 'style');
  /** Paints a particle on each frame: `(x, y, link, ctx, scale)`. */
  linkDirectionalParticleCanvasObject = callback<ParticlePainter<Link>>('style');
}
