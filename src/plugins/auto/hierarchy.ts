// The rules for groups inside groups: where the data has them, how many levels open, and in which layout. They load
// only for data that hints at a hierarchy, as do those that fold a large tree.

import { buildNesting, type DataGroup, type Nesting } from '../../algorithms.js';
import { clamp, toReader, type DataApi, type Fields, type Reporter } from '../../plugin.js';
import { sampleOf } from './field-summary.js';
import { parentFields, pathFields } from './hierarchy-hints.js';
import { NestedSize } from './nested-size.js';
import { separatorIn } from './paths.js';
import type { Room, Summary } from './summary.js';

export { fold } from './fold.js';

/** How a root's parent is often written. */
const NO_PARENT = /^(|0|-1|null|undefined|none|root)$/i;
/** The square pixels that a labelled dot needs in a network. */
const ITEM_AREA = 2500;
const MIN_CAPACITY = 30;
/** In pixels. Text of this size can just be read. */
const MIN_FONT_SIZE = 6;
/** A diagram of up to this many nodes was drawn to be seen whole, even on a phone. */
const SMALL_DIAGRAM = 40;
/** A picture of fewer items says too little, so the next level opens even if it is crowded. */
const MIN_SHOWN = 5;
const MAX_SPREAD_SHOWN = 100;
const SPREAD_LINK_DISTANCE = 100;
const MAX_LAYERED_SHOWN = 300;
const MAX_LAYERED_NODES = 2000;

/** The groups' own code reports the faults of the data. */
const SILENT: Reporter = { warn: () => {}, threw: () => {} };

/** The groups that these options would give. Undefined where they nest too deeply. */
function nestingFor({ store, info }: DataApi, { nodeGroup, nodeParent, groupSeparator }: Fields): Nesting | undefined {
  const { nodes } = store;
  const columnOf = (accessor: unknown): unknown[] | undefined => {
    if (Array.isArray(accessor)) return nodes.map((node) => accessor.map((field) => node[field]));
    const read = toReader(accessor, 'auto', SILENT);
    return accessor ? nodes.map((node) => (node.wholeGroup == null ? read(node) : undefined)) : undefined;
  };
  const input = { nodes, idField: store.keys.nodeId, paths: columnOf(nodeGroup), parents: columnOf(nodeParent) };
  try {
    return buildNesting<Fields>({ ...input, separator: groupSeparator, groupParents: info.groupParents }, SILENT);
  } catch {
    return undefined;
  }
}

/** A field that names other nodes as parents, unless the links say the same. Then the data is a tree. */
function findParents({ store }: DataApi, summary: Summary): Fields | undefined {
  const idOf = (node: Fields): string => String(node[store.keys.nodeId]);
  const fields = parentFields(summary);
  const ids = new Set(fields.length ? store.nodes.map(idOf) : []);
  const nodeParent = fields.find(({ name }) => {
    const named = store.nodes.filter((node) => !NO_PARENT.test(node[name]) || ids.has(String(node[name])));
    const children = named.filter((node) => ids.has(String(node[name])) && String(node[name]) !== idOf(node));
    const isChildOf = (child: Fields, parent: Fields): boolean => String(child[name]) === idOf(parent);
    const repeats = store.links.filter(({ source, target }) => isChildOf(source, target) || isChildOf(target, source));
    return children.length > 0 && children.length >= 0.7 * named.length && repeats.length < children.length / 2;
  })?.name;
  return nodeParent ? { nodeParent } : undefined;
}

/** Whether the groups tell the nodes apart: many nodes share one that not all are in, and few are alone in theirs. */
function isTelling({ groups, groupOf }: Nesting, nodeCount: number): boolean {
  let [sharing, alone, deep] = [0, 0, 0];
  for (const innermost of groupOf.values()) {
    let group: DataGroup | undefined = innermost;
    while (group && group.size < 2) group = group.parent;
    if (group && group.size < nodeCount) sharing++;
    if (innermost.size < 2) alone++;
    if (innermost.parent) deep++;
  }
  // Names of two parts, such as `@scope/name`, share their first by chance more often than long paths do.
  const isDeep = deep >= groupOf.size / 2;
  const shared = groups.filter(({ size }) => size > 1).length;
  return sharing >= (isDeep ? 0.4 : 0.7) * nodeCount && alone <= 0.6 * nodeCount && shared >= 2;
}

function findPaths(data: DataApi, summary: Summary): Fields | undefined {
  const sample = sampleOf(data.store.nodes).filter((node) => node.wholeGroup == null);
  for (const field of pathFields(summary)) {
    const texts = sample.map((node) => node[field.name]).filter((text) => text && typeof text === 'string');
    const options = { nodeGroup: field.name, groupSeparator: separatorIn(texts) };
    const nesting = options.groupSeparator && nestingFor(data, options);
    if (nesting && isTelling(nesting, summary.nodeCount)) return options;
  }
}

/** By the number of open levels, how many nodes and collapsed groups are shown. */
function countShown({ groups }: Nesting, nodeCount: number): number[] {
  const levels = groups.reduce((most, { depth }) => Math.max(most, depth + 1), 0);
  const leaves = nodeCount - groups.filter(({ container }) => container).length;
  const shown = new Array<number>(levels + 1).fill(leaves);
  for (const { depth, size } of groups) shown[depth] -= Math.max(0, size - 1);
  return shown;
}

function openLevels(shown: number[], isLegible: (count: number, depth: number) => boolean): number {
  let depth = Math.max(0, shown.findLastIndex(isLegible));
  while (depth < shown.length - 1 && shown[depth] < MIN_SHOWN) depth++;
  return depth;
}

const askedOf = ({ file }: Summary, given: Fields): Fields => ({
  ...(file.groupParents && { nodeGroup: 'group' }),
  ...file.defaultOptions,
  ...given,
});

/** The options that group the nodes, if any do. `given` holds those that the page has set. */
export function findGrouping(data: DataApi, summary: Summary, given: Fields): Fields | undefined {
  const asked = askedOf(summary, given);
  const isStated = 'nodeGroup' in asked || 'nodeParent' in asked;
  return isStated ? { nodeGroup: asked.nodeGroup } : (findParents(data, summary) ?? findPaths(data, summary));
}

/** Adds `groupDepth` and `layout` to a `grouping`. */
export function nestedOptions(data: DataApi, summary: Summary, room: Room, given: Fields, grouping: Fields): Fields {
  const { file, places, nodeCount, levels, flow } = summary;
  const asked = askedOf(summary, given);
  const nesting = nestingFor(data, { ...grouping, ...asked });
  // A drawing stays as it was drawn.
  if (!nesting?.groups.length || places || given.positions) return grouping;

  const shown = countShown(nesting, nodeCount);
  const isDiagram = file.kind === 'diagram' || !!file.groupParents;
  const direction = asked.layoutDirection ?? file.direction;
  const ways = direction ? [direction === 'lr' || direction === 'rl'] : [false, true];
  const fitsLayers = (count: number, depth: number): boolean => {
    if (count > MAX_LAYERED_SHOWN) return false;
    if (isDiagram && count <= SMALL_DIAGRAM) return true;
    const size = new NestedSize(data.store, nesting, depth);
    return ways.some((isAcross) => size.fontSize(room, isAcross) >= MIN_FONT_SIZE);
  };
  const fitsNetwork = (count: number): boolean =>
    count <= Math.max(MIN_CAPACITY, (room.width * room.height) / ITEM_AREA);
  const depthWhere = (fits: typeof fitsLayers): number =>
    clamp(Math.floor(given.groupDepth ?? openLevels(shown, fits)), 0, shown.length - 1);
  const suitsLayers = (): boolean => {
    const directed = given.directed ?? summary.directed;
    const flows = flow || (directed && (isDiagram || (levels?.backShare ?? 1) <= 0.2));
    if (!flows || !summary.linkCount || nodeCount > MAX_LAYERED_NODES) return false;
    const depth = depthWhere(fitsLayers);
    const { linkCount } = new NestedSize(data.store, nesting, depth);
    return shown[depth] <= MAX_LAYERED_SHOWN && linkCount <= (isDiagram ? 4 : 3) * shown[depth];
  };
  const layout = asked.layout ?? (suitsLayers() ? 'layered' : 'clusters');
  const depth = depthWhere(layout === 'layered' ? fitsLayers : fitsNetwork);
  const options: Fields = { ...grouping, groupDepth: depth < shown.length - 1 ? depth : undefined };
  if (given.dagMode) return options;
  if (layout !== 'layered') {
    // Collapsed groups are large, and their links carry counts, so a few of them need longer links than nodes do.
    const spreads = options.groupDepth !== undefined && shown[depth] <= MAX_SPREAD_SHOWN;
    return { ...options, layout, ...(spreads && { linkDistance: SPREAD_LINK_DISTANCE }) };
  }
  // The general rules put the roots of a tree first.
  if (direction || flow || shown[depth] > MAX_LAYERED_SHOWN) return { ...options, layout };
  const size = new NestedSize(data.store, nesting, depth);
  return { ...options, layout, layoutDirection: size.fontSize(room, true) > size.fontSize(room, false) ? 'lr' : 'td' };
}
