import type { ColumnReader } from '../graph/accessor.js';
import type { Graph } from '../graph/graph.js';
import type { GroupTree } from '../graph/group-tree.js';
import type { Box, Fields, LiveLink, LiveNode, Point } from '../graph/types.js';
import type { ColorColumn } from './color-column.js';
import type { Theme } from './theme.js';
import type { Viewport } from '../graph/viewport.js';

/** Draws in graph coordinates. `scale` is the zoom. */
export type Painter<Item> = (item: Item, ctx: CanvasRenderingContext2D, scale: number) => void;
/** Fills the area in which `item` is hit with `color`. */
export type AreaPainter<Item> = (item: Item, color: string, ctx: CanvasRenderingContext2D, scale: number) => void;
export type ParticlePainter<Link> = (
  x: number,
  y: number,
  link: Link,
  ctx: CanvasRenderingContext2D,
  scale: number,
) => void;
export type PaintMode = 'replace' | 'before' | 'after';

/** A user's painter, which never throws, and when it runs for each item. */
export interface CustomPaint<Item> {
  paint: Painter<Item>;
  modes: unknown[];
}

/** How nodes look, where they are more than plain discs. What one object draws is kept until another replaces it. */
export interface NodeLook {
  /** Draws node `index` whole. */
  draw(frame: Frame, index: number): void;
  /** Whether the point at (`dx`, `dy`) from the node's centre lies inside its outline. */
  contains(index: number, dx: number, dy: number): boolean;
  /** Half the width and half the height of the outline. */
  extent(index: number): [number, number];
  /** Each node's radius as a plain disc, by which nodes of different shapes compare. */
  plainRadius?: Float32Array;
  /** Whether the nodes are sized by their font, even those without a text, as in a diagram. */
  isDiagram?: boolean;
  /** Whether the node is a box around its text, and so needs no label. */
  holdsText?(index: number): boolean;
  /** Draws only the text that the node holds, in a colour. */
  drawText?(frame: Frame, index: number, color: string): void;
  /** How far the outline reaches below the centre, where that is less than half its height. */
  depth?(index: number): number | undefined;
  /** The box of the row or the cell with this id, relative to the node's centre. */
  port?(index: number, id: string): Box | undefined;
  /** Whether the node is a frame that lies behind other nodes and behind the links. */
  isBackdrop?(index: number): boolean;
  /** Adds to the path a line that runs `gap` outside the outline. Returns false where a plain ring or frame suits it. */
  traceRing?(frame: Frame, index: number, gap: number): boolean;
  /** What the node shows besides its text, such as rows and a badge, in words. */
  describe?(index: number): string;
}

/** What a legend shows of a colour scale. */
export interface ScaleKey {
  title?: string;
  /** Evenly spaced, from low to high. */
  colors: string[];
  /** The numbers at the start, the middle and the end. Empty where no item has one. */
  ticks: number[];
  /** The colour of the items without a number, if there are any. */
  missing?: string;
}

/** What a legend shows of a range of radii or widths. */
export interface RangeKey {
  /** The field's name, where the values come from one. */
  field?: string;
  /** Some values from low to high, each with its radius or width. */
  samples: [value: number, size: number][];
  /** Whether the samples are the magnitudes of values that may be negative. */
  absolute?: boolean;
  /** Whether items with a negative value, or with none, have the size of the first sample too. */
  unmapped?: { negative: boolean; missing: boolean };
}

export type LabelSide = 'auto' | 'bottom' | 'top' | 'left' | 'right' | 'center';

/** The labels of the nodes, or of the links. */
export interface TextStyle {
  /** Empty where there is none. */
  content: string[];
  /** The font size, in CSS pixels. */
  size: Float32Array;
  priority: Float32Array;
  color: ColorColumn;
  maxLines: number;
  /** Undefined leaves it to the layout. */
  side?: LabelSide;
  /** Whether an item's label competes for room at a zoom. That of a highlighted or selected one always does. */
  showsAt?(index: number, zoom: number): boolean;
  /** Places and turns a node's label, in place of a side. All is in CSS pixels: graph coordinates times the zoom. */
  place?(
    node: number,
    label: Record<'halfWidth' | 'halfHeight', number>,
    zoom: number,
  ): (Point & Record<'cos' | 'sin', number>) | undefined;
}

export interface CategoryStyle {
  color: ColorColumn;
  /** The auto-colours in use, by category. The items without a value are the category `''`. */
  categories: Map<unknown, string>;
  /** Reads the category of any item, also of one that has its own colour or is not shown. */
  categoryOf?(item: Fields): unknown;
}

interface ItemStyle<Item> extends CategoryStyle {
  visible: Uint8Array;
  /** The colour that the categories beyond a palette share, and how many they are. */
  others?: { color: string; count: number };
  /** What a legend calls the categories, where their values do not say. It then lists them by size. */
  names?: { title: string; of(category: unknown): string };
  scale?: ScaleKey;
  range?: RangeKey;
  text?: TextStyle;
  custom: CustomPaint<Item> | null;
  paintArea: AreaPainter<Item> | null;
}

export interface NodeStyle extends ItemStyle<LiveNode> {
  /** In graph units. With a `look`, that of a circle around the whole outline. */
  radius: Float32Array;
  look: NodeLook | null;
  /** The factor on the least radius that a node is drawn with. */
  dotScale?: number;
}

export interface ArrowStyle {
  /** In graph units. */
  length: Float32Array;
  position: Float32Array;
  color: ColorColumn;
  /** Whether arrows grow with the width of their line, as those of `directed` do. */
  grows?: boolean;
}

export interface ParticleStyle {
  count: Float32Array;
  /** Link lengths for each 60th of a second. */
  speed: Float32Array;
  offset: Float32Array;
  width: Float32Array;
  color: ColorColumn;
  paint: ParticlePainter<LiveLink> | null;
}

/** The course that a layout gave a link. Read it through `LinkPath`. */
export interface LinkRoute {
  readonly box: Box;
  /** The centre of the room that the layout left for the link's label, and the `t` of the nearest point. */
  readonly label?: Point & { t: number };
  /** Where it is a polyline, whose corners may be drawn round: its points, as x and y in turn. */
  readonly corners?: number[];
  /** Whether it starts and ends on the outlines. */
  readonly isExposed?: boolean;
  /** The route, bent to follow its nodes to these positions. */
  between(x0: number, y0: number, x1: number, y1: number): LinkRoute;
  /** `t` is the share of its length. */
  point(t: number): Point;
  /** A polyline that stays within `tolerance`, as x and y in turn. */
  flatten(tolerance: number): number[];
  trace(ctx: CanvasPath): void;
  distanceTo(x: number, y: number): number;
}

/** The markers and texts at the ends of links. End 0 is at the source, and end 1 at the target. */
export interface LinkEnds {
  /** How far the marker reaches along the link from the node's outline, and how wide it is, in graph units. */
  markerSize(link: number, end: 0 | 1): [length: number, width: number];
  /** The width and the height of the text, in graph units. It stands beside the link, next to the node. */
  textSize(link: number, end: 0 | 1): [width: number, height: number];
  /** Draws the markers and the texts of these links, or of all. */
  draw(frame: Frame, links?: readonly number[]): void;
}

/** The outline of a group, on which links may end, and the box of its title. */
export interface GroupShape {
  box: Box;
  title?: Box;
  isBox: boolean;
  contains(x: number, y: number): boolean;
}

/** A column is null where no link uses it. */
export interface LinkStyle extends ItemStyle<LiveLink> {
  /** In CSS pixels, at any zoom. */
  width: Float32Array;
  /** Where lines grow with the picture, as a diagram's do: the factor on `width` at a zoom. */
  widthScale?(zoom: number): number;
  dash: (number[] | null)[] | null;
  curvature: Float32Array | null;
  /** Of loops, in degrees. */
  rotation: Float32Array | null;
  /** Replaces `rotation` with one that depends on the positions. */
  turnLoop?(link: number, graph: Graph): number;
  /** A route replaces the curvature. Entries may be replaced whenever `graph.moves` grows. */
  routes?: (LinkRoute | undefined)[];
  /** The routes that the layout gave, from which a plug-in may derive `routes`. */
  givenRoutes?: (LinkRoute | undefined)[];
  /** The outline of a group as it now stands, unless the group is hidden. */
  groupShape?(group: number): GroupShape | undefined;
  arrows: ArrowStyle | null;
  ends?: LinkEnds;
  /** Adds a link's line to the path, where it must stop short of its nodes' centres. Returns false for any other. */
  trace?(frame: Frame, link: number): boolean;
  /** Read on first use. */
  particles(): ParticleStyle;
  hasParticles: boolean;
}

/** Where the element and `force-graph` draw differently. A shell chooses one set of them, for good. */
export interface Conventions {
  /** Replaces colours of the theme. */
  colors: Partial<Theme>;
  hidesLinksOfHiddenNodes: boolean;
  readVisibility(columns: ColumnReader, name: string, accessor: unknown): Uint8Array;
  /** A node with a smaller radius than this, in CSS pixels, has no rim. */
  minRimRadius: number;
  /** The least radius that a node is drawn with, in graph units. */
  dotRadius(frame: Frame): number;
  /** The opacity of the links that fade where they are dense. */
  linkOpacity(frame: Frame): number;
  /** Whether links that overlap add up, and mix their colours. Otherwise the later one covers the earlier. */
  linksAddUp: boolean;
  /** Runs before each call of a user's painter or frame listener. */
  enterPainter(ctx: CanvasRenderingContext2D): void;
  leavePainter(ctx: CanvasRenderingContext2D): void;
  /** Runs after a painter has drawn a node in place of its disc. */
  nodeReplaced(frame: Frame): void;
  /** Blanks the canvas for a new frame. */
  clear(ctx: CanvasRenderingContext2D): void;
  /** Prepares a second canvas on which a frame is to be painted. */
  carryState(from: CanvasRenderingContext2D, to: CanvasRenderingContext2D): void;
  /** The painter whose ink decides where an item is hit. */
  hitPainter<Item>(custom: CustomPaint<Item> | null): CustomPaint<Item> | null;
  /** What a painter draws is measured again when this is another value. */
  paintVersion(scene: Scene): unknown;
}

/** A graph with its accessors read. Other styles make another `Scene`, so results may be cached against this object. */
export interface Scene {
  graph: Graph;
  groupTree: GroupTree;
  nodes: NodeStyle;
  links: LinkStyle;
  theme: Theme;
  conventions: Conventions;
  /** @deprecated Use `conventions`. */
  refined: boolean;
}

/** What a layer needs to draw. */
export interface Frame {
  /** Transformed to graph coordinates. */
  ctx: CanvasRenderingContext2D;
  scene: Scene;
  viewport: Viewport;
  /** Device pixels for each CSS pixel. */
  pixelRatio: number;
  /** In milliseconds. */
  time: number;
  /** A frame that is exported is drawn whole, from plain path and text calls, without hover or focus marks. */
  exporting: boolean;
}

/** From back to front. */
export const LayerOrder = {
  hulls: 10,
  links: 20,
  arrows: 30,
  particles: 40,
  nodes: 50,
  highlight: 60,
  marks: 70,
  labels: 80,
  top: 90,
} as const;

export interface Layer {
  order: number;
  /** The layer is part of the graph itself, and is dimmed by `stillOpacity` during highlighting. */
  still?: boolean;
  /** True while it has nothing to draw. Between links and nodes, that saves a large graph a second bitmap. */
  idle?(scene: Scene): boolean;
  /** Returns true to ask for another frame. */
  draw(frame: Frame): boolean | void;
  /** The boxes of the text that it draws, in the frame's CSS pixels. Labels keep clear of them. */
  occupies?(frame: Frame): readonly Box[];
  /** SVG markup in graph coordinates, from a layer whose content is not on the canvas. */
  toSVG?(): string;
}

/** The values of the element's options, by name. */
export type StyleOptions = Readonly<Fields>;
