import type { ColorValue, Fields, LiveLink, LiveNode, NodeId, Point } from '../../plugin.js';

/** What an annotation's functions get: the element. */
export interface AnnotationGraph<N = Fields, L = Fields> {
  readonly nodes: readonly LiveNode<N>[];
  readonly links: readonly LiveLink<N, L>[];
  getNode(id: NodeId): LiveNode<N> | undefined;
  zoom(): number;
}

/** Each field may be a function of the graph and, in an anchored shape, of its node. */
type Bound<Values, N, L> = {
  readonly [Name in keyof Values]:
    Values[Name] | ((graph: AnnotationGraph<N, L>, node: LiveNode<N>) => Values[Name] | null | undefined);
};

/** SVG's presentation attributes, in camel case. Lengths are in graph units. */
export interface Presentation {
  fill?: ColorValue;
  fillOpacity?: number;
  fillRule?: 'nonzero' | 'evenodd';
  stroke?: ColorValue;
  strokeWidth?: number | string;
  strokeOpacity?: number;
  strokeDasharray?: string | readonly number[];
  strokeDashoffset?: number | string;
  strokeLinecap?: 'butt' | 'round' | 'square';
  strokeLinejoin?: 'miter' | 'round' | 'bevel';
  strokeMiterlimit?: number;
  color?: ColorValue;
  opacity?: number;
  paintOrder?: string;
  shapeRendering?: string;
  /** `non-scaling-stroke` keeps a stroke's width at any zoom. */
  vectorEffect?: 'none' | 'non-scaling-stroke';
  /** CSS filter functions, such as `blur(2px)`. */
  filter?: string;
  visibility?: 'visible' | 'hidden';
  display?: 'inline' | 'none';
  fontFamily?: string;
  fontSize?: number | string;
  fontStyle?: string;
  fontVariant?: string;
  fontWeight?: number | string;
  letterSpacing?: number | string;
  wordSpacing?: number | string;
  textAnchor?: 'start' | 'middle' | 'end';
  textDecoration?: string;
  dominantBaseline?: string;
  direction?: 'ltr' | 'rtl';
  cursor?: string;
  /** With `auto` the shape takes the pointer from the graph, and with `none` it is never clicked. */
  pointerEvents?: string;
}

interface Common extends Presentation {
  /** Keeps the shape's SVG element when the list is reordered. */
  id?: string | number;
  /** Anchors the shape: its origin is this node's centre, and it shows while the node does. */
  node?: NodeId | Fields;
  visible?: boolean;
  /** Names, separated by spaces. Each is also a part, for `::part()`. */
  class?: string;
  /** The accessible name. */
  title?: string;
  /** As in SVG, such as `translate(10 0) rotate(45)`. */
  transform?: string;
}

type Points = readonly (Point | readonly number[])[];
type Centred = { cx?: number; cy?: number };

interface Geometries<N, L> {
  rect: { x?: number; y?: number; width: number; height: number; rx?: number; ry?: number };
  circle: Centred & { r: number };
  ellipse: Centred & { rx: number; ry: number };
  line: { x1?: number; y1?: number; x2?: number; y2?: number };
  polyline: { points: Points };
  polygon: { points: Points };
  /** Three `points`, or an equilateral one that points up, with its corners `r` from the centre. */
  triangle: Centred & { r?: number; points?: Points };
  /** Angles are in degrees, clockwise from the top. With `innerRadius` it is a sector that can be filled. */
  arc: Centred & { r: number; innerRadius?: number; startAngle?: number; endAngle: number };
  path: { d: string };
  text: { x?: number; y?: number; text: string | number };
  group: { children: readonly Annotation<N, L>[] };
  hyperlink: { href: string; target?: string; children: readonly Annotation<N, L>[] };
}

export type AnnotationType = keyof Geometries<Fields, Fields>;

/** A shape over the graph. `data` is the program's own, and is never read. */
export type Annotation<N = Fields, L = Fields> = {
  [Type in AnnotationType]: { readonly type: Type; readonly data?: unknown } & Bound<
    Common & Geometries<N, L>[Type],
    N,
    L
  >;
}[AnnotationType];
