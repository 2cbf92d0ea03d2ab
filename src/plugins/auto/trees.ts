// The rules for a graph that is a hierarchy: boxes in ranks while their text can be read, and otherwise rings.
// Lengths are in font sizes.

import { treeOf, type Tree } from '../../algorithms.js';
import { topologyOf, type DataApi, type Fields } from '../../plugin.js';
import type { FieldSummary } from './field-summary.js';
import type { fold as foldTree, Shape } from './fold.js';
import type { Room, Summary } from './summary.js';

/** In pixels: text that can just be read, and text that is large enough. */
const [MIN_FONT_SIZE, GOOD_FONT_SIZE] = [7.5, 10];
const MAX_LAYERED_NODES = 10_000;
/** With more levels than this, rings are mostly empty. */
const MAX_RINGS = 24;
/** What the view and the panels take of each side. */
const PADDING = 70;

const NAME = /(^|[\s_-])name$|[a-z]Name$|^(full|display|employee)?name$|^label$/i;
const JOB = /^(job[\s_-]?(title)?|title|position|role|designation)$/i;
const MANAGER = /manager|mgr|boss|supervisor|superior|reports/i;

/** Many small pieces, a ring and a sparse network have no more links than a tree, but are none. */
function isHierarchy({ roots, extra, children }: Tree, { nodeCount, directed, file }: Summary): boolean {
  if (file.kind === 'tree') return roots.length <= nodeCount / 2;
  const leaves = children.filter(({ length }) => !length).length;
  const isNearly = extra.length <= 0.12 * nodeCount && leaves >= 0.3 * nodeCount && (directed || nodeCount >= 20);
  return roots.length <= Math.max(1, nodeCount / 8) && (!extra.length || isNearly);
}

/** The font size in pixels at which boxes fit the room, with their leaves in a row, and in the best columns. */
function boxFontSizes(
  { children, depth, roots }: Shape,
  box: number[],
  room: number[],
): [row: number, columns: number] {
  const [breadth, length] = box;
  const families = children.map((own) => own.filter((child) => !children[child].length).length).filter(Boolean);
  const levels = 1 + depth.reduce((a, b) => Math.max(a, b));
  const longest = families.reduce((a, b) => Math.max(a, b), 1);
  const sizes: number[] = [];
  for (let rows = 1; rows < 1.5 * longest; rows = Math.ceil(1.25 * rows)) {
    const columns = families.reduce((sum, leaves) => sum + Math.ceil(leaves / rows), 0);
    const across = columns * (breadth + (rows > 1 ? 3 : 1.7));
    const along = levels * (length + 3.3) + (Math.min(rows, longest) - 1) * (length + 0.8);
    // The trees of a forest may stand in several rows.
    const shelves = Math.min(roots.length, Math.max(1, Math.floor(Math.sqrt((across * room[1]) / (along * room[0])))));
    sizes.push(Math.min((shelves * room[0]) / across, room[1] / (shelves * along)));
  }
  return [sizes[0], Math.max(...sizes)];
}

/** A person's name and job, where a table has both. */
function cardOptions({ nodeFields, id }: Summary, isOfPeople: boolean): Fields | undefined {
  const find = (pattern: RegExp): FieldSummary | undefined =>
    nodeFields.find(({ name, coverage, readable }) => pattern.test(name) && coverage > 0.5 && readable > 0.8);
  const [name, job] = [find(NAME) ?? (isOfPeople && id && id.readable > 0.8 ? id : undefined), find(JOB)];
  return name && job && job.meanLength <= 40
    ? { nodeShape: 'card', nodeText: name.name, nodeRows: job.name }
    : undefined;
}

/** Undefined for a graph that is no hierarchy, or where `grouping` has found another than that of the links. With `fold`, only the upper levels show. */
export function treeOptions(
  { store }: DataApi,
  summary: Summary,
  room: Room,
  given: Fields,
  grouping?: Fields,
  fold?: typeof foldTree,
): Fields | undefined {
  const { nodes, keys } = store;
  const tree = treeOf(topologyOf(store));
  if (!isHierarchy(tree, summary)) return undefined;
  const pairs = tree.children.flatMap((own, parent) => own.map((child) => [nodes[parent], nodes[child]]));
  const holdsFor = (test: (parent: Fields, child: Fields) => boolean): boolean =>
    pairs.filter(([parent, child]) => test(parent, child)).length > 0.8 * pairs.length;
  const path = grouping?.nodeGroup;
  const restatesPaths = path && holdsFor((parent, child) => String(child[path]).startsWith(parent[path]));
  if (grouping && summary.file.kind !== 'tree' && !restatesPaths) return undefined;

  // A field that names the parent only repeats the links, so it is no name and no category.
  const isOfPeople = summary.nodeFields.some(({ name }) => MANAGER.test(name));
  const repeats = summary.nodeFields.filter(({ name }) =>
    holdsFor((parent, child) => String(child[name]) === String(parent[keys.nodeId])),
  );
  summary.repeated = repeats.map(({ name }) => name);

  const card =
    given.nodeText || given.nodeShape || given.nodeCanvasObject ? undefined : cardOptions(summary, isOfPeople);
  const lengthOf = (test: (name: string) => boolean): number | undefined =>
    summary.nodeFields.find(({ name }) => test(name))?.meanLength;
  const name =
    lengthOf((field) => field === given.nodeText) ??
    lengthOf((field) => NAME.test(field)) ??
    summary.id?.meanLength ??
    3;
  const text = 0.6 * Math.max(name, lengthOf((field) => field === card?.nodeRows) ?? 0);
  const box = [Math.min(text, 13) + 1.5, Math.ceil(text / 13) * 1.2 + (card ? 2.6 : 0.8)];
  const sides = [room.width, room.height].map((side) => Math.max(side - PADDING, side / 2));
  const sizesOf = (part: Shape): number[][] => [
    boxFontSizes(part, box, sides),
    boxFontSizes(part, box.toReversed(), sides.toReversed()),
  ];
  const folded = fold?.(store, tree, (part) => sizesOf(part).some(([, size]) => size >= GOOD_FONT_SIZE));
  const [down, across] = sizesOf(folded?.part ?? tree);
  const isDeep = tree.depth.some((depth) => depth > MAX_RINGS) && summary.nodeCount <= MAX_LAYERED_NODES;
  const isLegible = Math.max(down[1], across[1]) >= MIN_FONT_SIZE || summary.nodeCount <= 24 || folded;
  if ((given.layout ?? (isLegible || isDeep ? 'layered' : 'radial')) === 'radial') {
    return {
      layout: 'radial',
      showBranches: true,
      textDensity: 8,
      linkWidth: 1,
      linkOpacity: 0.6,
      linkColor: summary.colored.links || given.linkAutoColorBy || given.linkColorScale ? undefined : '@target',
    };
  }
  if (card) summary.repeated.push(card.nodeRows);
  const options = { layout: 'layered', ...card, ...folded?.options };
  if (summary.file.direction || (summary.flow && !folded && Math.max(down[0], across[0]) >= GOOD_FONT_SIZE))
    return options;
  // People expect the root at the top.
  const isAcross = down[1] < GOOD_FONT_SIZE && across[1] > 1.1 * down[1];
  const directions = isAcross ? ['rl', 'lr'] : ['bu', 'td'];
  // Links that share a spine would show where they overlap.
  return { ...options, layoutDirection: directions[+tree.downward], linkOpacity: 1 };
}
