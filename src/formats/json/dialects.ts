import type { DrawingBuilder } from '../drawing-builder.js';
import { nearestShape, pinAtOwnPosition, setPosition, setRadius, setShape } from '../appearance.js';
import { setLook } from '../looks.js';
import { isRecord, type Fields, type KeyFields } from '../records.js';
import { inSteps, type Steps } from '../../steps.js';

/** How one program writes nodes and links. */
export interface Dialect {
  /** A record's own fields, among them its id or its ends. */
  fieldsOf(item: Fields): Fields;
  drawNode?(node: Fields, item: Fields, builder: DrawingBuilder): void;
  drawLink?(link: Fields, item: Fields, builder: DrawingBuilder, keys: KeyFields): void;
  /** Runs once all records are read. */
  finish?(builder: DrawingBuilder): Steps;
}

const NODE_LINK: Dialect = {
  fieldsOf: (item) => (isRecord(item.metadata) ? { ...item.metadata, ...item } : item),
};

export const GRAPHOLOGY: Dialect = {
  fieldsOf: ({ attributes, key, source, target }) => ({
    ...attributes,
    ...(key !== undefined && { id_: attributes?.id, id: key }),
    ...(source !== undefined && { source_: attributes?.source, target_: attributes?.target, source, target }),
  }),
  drawNode(node, _, builder) {
    if (node.hidden === true) builder.hide('node', node);
    pinAtOwnPosition(node, 'up');
    setRadius(node, node.size);
  },
  drawLink(link, { undirected }, builder) {
    if (link.hidden === true) builder.hide('link', link);
    if (undirected) link.directed = false;
    if (typeof link.size === 'number') setLook(link, 'width', link.size);
  },
};

const CYTOSCAPE: Dialect = {
  fieldsOf: ({ data, classes }) => ({ classes: classes || undefined, ...data }),
  drawNode(node, { position }, { nesting, nodes }) {
    const number = nodes.size;
    setPosition(node, position?.x, position?.y, 'down');
    nesting.nest(node, node.parent, () => `in record ${number}`);
  },
  *finish(builder) {
    const groups = yield* builder.nesting.groupByParent();
    // Arrows are in the style, which is seldom saved. A graph with compound nodes is most often a diagram.
    if (groups.size) builder.directed ??= true;
  },
};

/** vis-network maps the values onto radii of 10 to 30 pixels. These have the same ratio, at the element's scale. */
const VIS_RADII = [5, 15];
const VIS_DEFAULT_SIZE = 25;

function hasArrow(arrows: Fields | string | undefined, end: 'to' | 'from' | 'middle'): boolean {
  return typeof arrows === 'string' ? arrows.includes(end) : !!(arrows?.[end]?.enabled ?? arrows?.[end]);
}

function* scaleValues({ nodes }: DrawingBuilder): Steps {
  const valued = [...nodes.values()].filter(({ value, val }) => Number.isFinite(value) && val === undefined);
  let [least, most] = [Infinity, -Infinity];
  for (const { value } of valued) [least, most] = [Math.min(least, value), Math.max(most, value)];
  const [small, large] = VIS_RADII;
  yield* inSteps(valued.length, (i) => {
    const node = valued[i];
    if (most > least) setRadius(node, small + ((large - small) * (node.value - least)) / (most - least));
    else node.val = Math.min(Math.max(node.value, 1), ((small + large) / 8) ** 2);
  });
}

/** A node of the median `size` is drawn as an ordinary one, and the others in proportion, within bounds. */
function* scaleSizes({ nodes }: DrawingBuilder): Steps {
  const rest = [...nodes.values()].filter(({ val }) => val === undefined);
  const sizes = rest.map(({ size }) => (typeof size === 'number' && size > 0 ? size : VIS_DEFAULT_SIZE));
  const median = Float64Array.from(sizes).sort()[(sizes.length - 1) >> 1];
  yield* inSteps(rest.length, (i) => {
    if (sizes[i] !== median) rest[i].val = Math.min(Math.max(sizes[i] / median, 0.5), 4) ** 2;
  });
}

const VIS: Dialect = {
  fieldsOf: (item) => item,
  drawNode(node, { color, fixed, shape, hidden }, builder) {
    if (isRecord(color)) setLook(node, 'color', color.background ?? null);
    builder.outlineIfPale(node, color?.border);
    if (fixed === true || (fixed?.x && fixed.y)) pinAtOwnPosition(node, 'down');
    setShape(
      node,
      nearestShape(
        shape,
        /^(box|ellipse|text|database)$/.test(typeof shape === 'string' ? shape : '') ? 'text' : 'square',
      ),
    );
    if (hidden === true) builder.hide('node', node);
  },
  drawLink(link, { color, arrows, value, dashes, hidden }, builder, { linkSource, linkTarget }) {
    if (isRecord(color)) setLook(link, 'color', color.color ?? null);
    if (typeof value === 'number') link.weight ??= value;
    if (dashes) builder.setLineStyle(link, 'dashed');
    if (hidden === true) builder.hide('link', link);
    if (!arrows) return;
    const [forward, backward] = [hasArrow(arrows, 'to') || hasArrow(arrows, 'middle'), hasArrow(arrows, 'from')];
    link.directed = forward || backward;
    // The element draws one arrow, at the target.
    if (backward && !forward) [link[linkSource], link[linkTarget]] = [link[linkTarget], link[linkSource]];
  },
  *finish(builder) {
    yield* scaleValues(builder);
    yield* scaleSizes(builder);
  },
};

export function dialectOf(nodes: Fields[], links: Fields[]): Dialect {
  const first = nodes[0] ?? links[0] ?? {};
  if (isRecord(first.data) && first.id === undefined) return CYTOSCAPE;
  if (first.key !== undefined && Object.keys(first).every((key) => key === 'key' || key === 'attributes'))
    return GRAPHOLOGY;
  return links[0] && 'from' in links[0] ? VIS : NODE_LINK;
}
