// Reads the accessors into columns.

import type { Reporter } from '../errors.js';
import { toNumber, toReader, type ColumnReader, type Reader } from '../graph/accessor.js';
import type { Graph } from '../graph/graph.js';
import type { GroupTree } from '../graph/group-tree.js';
import type { Fields } from '../graph/types.js';
import type { AutoColors } from './auto-colors.js';
import { colorByCategory, completeCategories, memberFinder, toCategory } from './categories.js';
import { colorReader, fillOf, isColorConstant, readColors, type ColorColumn } from './color-column.js';
import { parseCssColor } from './css-color.js';
import { fanOut } from './fan-out.js';
import { guardPainter, readCustomPaint } from './painters.js';
import type {
  ArrowStyle,
  CategoryStyle,
  Conventions,
  LinkStyle,
  NodeStyle,
  ParticleStyle,
  StyleOptions,
} from './scene.js';
import type { Theme } from './theme.js';

const DIRECTED_ARROW_LENGTH = 5;
const ENDS = { '@source': 'source', '@target': 'target' } as const;

export interface StyleInput {
  graph: Graph;
  groupTree: GroupTree;
  options: StyleOptions;
  theme: Theme;
  reporter: Reporter;
  autoColors: Record<'node' | 'link', AutoColors>;
  /** Whether links have arrows unless told otherwise. */
  directed: boolean;
  conventions: Conventions;
  /** @deprecated Use `conventions`. */
  hidesLinksOfHiddenNodes: boolean;
  /** @deprecated Use `conventions`. */
  refined: boolean;
  /** Readers over the graph's nodes and links. */
  columns: Record<'nodes' | 'links', ColumnReader>;
  /** Some options follow the data until they are set. */
  isSet(option: string): boolean;
}

const isEnd = (value: unknown): value is keyof typeof ENDS => value === '@source' || value === '@target';

/** Gives each link the colour of the node `ends[link]`. */
function colorsOfEnds({ index, css, rgba }: ColorColumn, ends: Uint32Array, theme: Theme): ColorColumn {
  const column = {
    index: new Uint32Array(ends.length),
    css: [theme.link, ...css],
    rgba: [parseCssColor(theme.link)!, ...rgba],
    inherited: [false, ...css.map(() => true)],
  };
  for (let i = 0; i < ends.length; i++) column.index[i] = index[ends[i]] + 1;
  return column;
}

/** An item's own colour, or else its category's. */
function colorsOf(
  columns: ColumnReader,
  kind: 'node' | 'link',
  input: StyleInput,
  nodeColor?: ColorColumn,
): CategoryStyle {
  const { graph, options, theme, reporter, autoColors } = input;
  const categories = new Map<unknown, string>();
  const accessor = options[`${kind}Color`];
  if (nodeColor && isEnd(accessor) && columns.firstWith(accessor) === columns.items.length) {
    return { color: colorsOfEnds(nodeColor, graph[ENDS[accessor]], theme), categories };
  }
  const given = colorReader(columns, `${kind}Color`, accessor, theme);
  const own: Reader = (item) => {
    const color = given(item);
    return nodeColor && isEnd(color) ? fillOf(nodeColor, graph[ENDS[color]][item.index]) : color;
  };
  const first = isColorConstant(columns, accessor, theme) ? 0 : columns.firstWith(accessor);
  const color = readColors(columns, `${kind}Color`, own, theme[kind], theme, first);
  const autoColorBy = options[`${kind}AutoColorBy`];
  if (autoColorBy == null) return { color, categories };
  const read = toReader(autoColorBy, `${kind}AutoColorBy`, reporter);
  const style = { color, categories, categoryOf: (item: Fields) => toCategory(read(item)) };
  const membersOf = memberFinder(input);
  const uncoloredMembersOf = (item: Fields): Fields[] | undefined =>
    membersOf(item)?.filter((member) => !given(member));
  colorByCategory(style, columns.items, uncoloredMembersOf, (category) => autoColors[kind].colorOf(category));
  completeCategories(style, theme);
  return style;
}

export function readNodeStyle(input: StyleInput): NodeStyle {
  const { options, reporter } = input;
  const columns = input.columns.nodes;
  const radius = columns.numbers('nodeVal', options.nodeVal, 1, 0);
  const relSize = options.nodeRelSize;
  for (let i = 0; i < radius.length; i++) radius[i] = Math.sqrt(radius[i] || 1) * relSize;
  return {
    ...colorsOf(columns, 'node', input),
    radius,
    visible: input.conventions.readVisibility(columns, 'nodeVisibility', options.nodeVisibility),
    look: null,
    custom: readCustomPaint(columns, options, 'nodeCanvasObject'),
    paintArea: guardPainter(options, 'nodePointerAreaPaint', reporter),
  };
}

function readDashes(columns: ColumnReader, accessor: unknown): (number[] | null)[] | null {
  if (!accessor) return null;
  const dashes = columns.values('linkLineDash', accessor).map((value) => {
    const dash = Array.isArray(value) ? value.map(toNumber) : [];
    return dash.some(Boolean) && dash.every((length) => length >= 0) ? dash : null;
  });
  return dashes.some(Boolean) ? dashes : null;
}

/** The colours of arrows or particles, which take their link's where they have none. */
function markColors(columns: ColumnReader, name: string, input: StyleInput, linkColor: ColorColumn): ColorColumn {
  const { options, theme } = input;
  const own = colorReader(columns, name, options[name], theme);
  if (columns.firstWith(options[name]) === columns.items.length && !isColorConstant(columns, options[name], theme)) {
    const { css, rgba } = linkColor;
    return { ...linkColor, css: css.with(0, theme.arrow), rgba: rgba.with(0, parseCssColor(theme.arrow)!) };
  }
  const ownOrLink: Reader = (link) =>
    own(link) ?? (linkColor.index[link.index] ? fillOf(linkColor, link.index) : undefined);
  return readColors(columns, name, ownOrLink, theme.arrow, theme);
}

function readArrows(columns: ColumnReader, input: StyleInput, linkColor: ColorColumn): ArrowStyle | null {
  const { options, directed } = input;
  const byDirection: Reader = (link) => ((link.directed ?? directed) === true ? DIRECTED_ARROW_LENGTH : 0);
  const directedArrows = !input.isSet('linkDirectionalArrowLength') && options.directed !== false;
  if (directedArrows && !directed && columns.firstWith('directed') === columns.items.length) return null;
  const length = directedArrows ? byDirection : options.linkDirectionalArrowLength;
  const lengths = columns.optionalNumbers('linkDirectionalArrowLength', length, 0);
  if (!lengths) return null;
  const position =
    input.isSet('linkDirectionalArrowRelPos') || !directedArrows ? options.linkDirectionalArrowRelPos : 1;
  return {
    length: lengths,
    position: columns.numbers('linkDirectionalArrowRelPos', position, 0.5),
    color: markColors(columns, 'linkDirectionalArrowColor', input, linkColor),
    grows: directedArrows,
  };
}

function readParticles(
  columns: ColumnReader,
  input: StyleInput,
  linkColor: ColorColumn,
  count: Float32Array | null,
): ParticleStyle {
  const { options, reporter } = input;
  const numbers = (name: string, fallback: number, min?: number): Float32Array =>
    columns.numbers(name, options[name], fallback, min);
  return {
    count: count ?? new Float32Array(columns.items.length),
    speed: numbers('linkDirectionalParticleSpeed', 0.01),
    offset: numbers('linkDirectionalParticleOffset', 0),
    width: numbers('linkDirectionalParticleWidth', 4, 0),
    color: markColors(columns, 'linkDirectionalParticleColor', input, linkColor),
    paint: guardPainter(options, 'linkDirectionalParticleCanvasObject', reporter),
  };
}

export function readLinkStyle(input: StyleInput, nodes: NodeStyle): LinkStyle {
  const { graph, options, reporter } = input;
  const columns = input.columns.links;
  const colors = colorsOf(columns, 'link', input, nodes.color);
  const visible = input.conventions.readVisibility(columns, 'linkVisibility', options.linkVisibility);
  if (input.conventions.hidesLinksOfHiddenNodes && nodes.visible.includes(0)) {
    for (let i = 0; i < visible.length; i++)
      visible[i] &= nodes.visible[graph.source[i]] & nodes.visible[graph.target[i]];
  }
  const fan = input.isSet('linkCurvature') ? null : fanOut(graph, visible, nodes.radius);
  const particleCount = columns.optionalNumbers('linkDirectionalParticles', options.linkDirectionalParticles);
  const width = columns.numbers('linkWidth', input.isSet('linkWidth') ? options.linkWidth : 'width', 1, 0);
  for (let i = width.indexOf(0); i >= 0; i = width.indexOf(0, i)) width[i] = 1;
  let particles: ParticleStyle | undefined;
  return {
    ...colors,
    visible,
    width,
    dash: readDashes(columns, options.linkLineDash),
    curvature: fan?.curvature ?? columns.optionalNumbers('linkCurvature', options.linkCurvature),
    rotation: columns.optionalNumbers('linkSelfCurveRotation', options.linkSelfCurveRotation) ?? fan?.rotation ?? null,
    turnLoop: input.isSet('linkSelfCurveRotation') ? undefined : fan?.turnLoop,
    arrows: readArrows(columns, input, colors.color),
    particles: () => (particles ??= readParticles(columns, input, colors.color, particleCount)),
    hasParticles: particleCount !== null,
    custom: readCustomPaint(columns, options, 'linkCanvasObject'),
    paintArea: guardPainter(options, 'linkPointerAreaPaint', reporter),
  };
}
