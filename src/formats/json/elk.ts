// The JSON format of the Eclipse Layout Kernel and elkjs, before or after a layout.

import { describe, invalidData } from '../../errors.js';
import { inSteps, isPause, type Steps } from '../../steps.js';
import { setPosition } from '../appearance.js';
import { valueForFont } from '../cards.js';
import { DrawingBuilder } from '../drawing-builder.js';
import { checkGroupDepth } from '../groups.js';
import { checkLimit, MAX_STATEMENT_LINKS } from '../limits.js';
import { setLook } from '../looks.js';
import { keyOf } from '../record-list.js';
import { isRecord, type Fields } from '../records.js';
import type { Direction, ParsedGraph, Reading } from '../types.js';

const DIRECTIONS = new Map<string, Direction>(
  Object.entries({ DOWN: 'td', UP: 'bu', RIGHT: 'lr', LEFT: 'rl' } as const),
);
/** What becomes other fields, and `$H`, which elkjs leaves on every object. */
const STRUCTURE = /^(id|children|edges|labels|x|y|sources?|targets?|\$H)$/;
/** The algorithms that draw no levels. */
const NETWORK_ALGORITHM = /force|stress|radial|neato|fdp|circo|twopi/i;
/** In pixels. */
const FONT_SIZE = 12;

interface Visit {
  item: Fields;
  parent?: Visit;
  /** In its parent's `children`. */
  index: number;
  depth: number;
  /** Its top left corner, in the root's coordinates. */
  x: number;
  y: number;
  /** Whether its children's positions are in the root's coordinates already. */
  isAbsolute: boolean;
  /** What the routes of its edges are relative to. */
  edgeCoordinates?: string;
}

const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value : []);

/** Whether nested `children` have something that only ELK gives them. Without that they are a tree. */
export function isElk(root: Fields): boolean {
  if (!Array.isArray(root.children) || root.nodes || !root.children.every((child) => keyOf(child?.id))) return false;
  const items = [root];
  for (const { children, edges, layoutOptions, labels, ports, $H } of items) {
    const edge = listOf(edges)[0];
    if (isRecord(layoutOptions) || $H || (edge?.sources ?? edge?.source) !== undefined) return true;
    if (listOf(labels)[0]?.text !== undefined || (Array.isArray(edges) && (!edge || ports))) return true;
    for (const child of listOf(children)) if (isRecord(child)) items.push(child);
  }
  return false;
}

/** An option's id may be shortened from the left. Old files have `properties` in place of `layoutOptions`. */
function optionOf({ layoutOptions, properties }: Fields, name: string): string {
  const options = { ...properties, ...layoutOptions };
  const prefix = ['org.eclipse.elk.', 'elk.', '', 'de.cau.cs.kieler.'].find((prefix) => keyOf(options[prefix + name]));
  return prefix === undefined ? '' : keyOf(options[prefix + name]).toUpperCase();
}

function labelOf({ labels }: Fields): string | undefined {
  const texts = listOf(labels).map((label) => keyOf(label?.text ?? label));
  return texts.filter(Boolean).join('\n') || undefined;
}

/** The points of an edge's one section, or of the older form without sections. */
function routeOf(edge: Fields): Fields[] {
  const [section, other] = listOf(edge.sections);
  if (other) return [];
  const { startPoint = edge.sourcePoint, bendPoints, endPoint = edge.targetPoint } = section ?? edge;
  const points = [startPoint, ...listOf(bendPoints), endPoint];
  return points.every((point) => Number.isFinite(point?.x) && Number.isFinite(point.y)) ? points : [];
}

function attributesOf(item: Fields): [string, unknown][] {
  return Object.entries(item).filter(([name]) => !STRUCTURE.test(name));
}

/** Such as `children[2].children[0]`, with the middle of a long one left out. */
function pathOf(visit: Visit): string {
  const steps: string[] = [];
  for (let at = visit; at.parent; at = at.parent) steps.unshift(`children[${at.index}]`);
  return (steps.length > 4 ? [...steps.slice(0, 2), '…', ...steps.slice(-2)] : steps).join('.');
}

class ElkReader {
  readonly #builder: DrawingBuilder;
  readonly #visits: Visit[] = [];
  /** Ids as the nodes have them, by their text. */
  readonly #ids = new Map<string, unknown>();
  /** The id of the node that has each port. */
  readonly #owners = new Map<string, unknown>();
  #visitsById?: Map<string, Visit>;
  #rootPorts?: Map<string, Fields>;

  constructor(
    private readonly root: Fields,
    reading: Reading,
  ) {
    this.#builder = new DrawingBuilder(reading);
  }

  *read(): Steps<ParsedGraph> {
    const { root } = this;
    const builder = this.#builder;
    yield* this.#walk();
    const visits = this.#visits.slice(1);
    // A graph that waits for its layout has no positions, or only zeros.
    const isPlaced = visits.every(({ x, y }) => Number.isFinite(x + y)) && visits.some(({ x, y }) => x || y);
    yield* inSteps(visits.length, (i) => this.#addNode(visits[i], isPlaced));
    for (const visit of this.#visits) yield* this.#addEdges(visit, isPlaced);
    for (const [fields] of yield* builder.nesting.groupByParent()) {
      delete fields.shape;
      if (isPlaced) delete fields.val;
      setLook(fields, 'direction', DIRECTIONS.get(optionOf(fields, 'direction')));
    }
    builder.directed = true;
    const direction = DIRECTIONS.get(optionOf(root, 'direction')) ?? 'lr';
    builder.drawAsDiagram(isPlaced || NETWORK_ALGORITHM.test(optionOf(root, 'algorithm')) ? undefined : direction);
    return yield* builder.finish();
  }

  /** Lists the nodes in the order of the file, the root first. */
  *#walk(): Steps {
    const stack: Visit[] = [{ item: this.root, index: 0, depth: 0, x: 0, y: 0, isAbsolute: false }];
    for (let parent; (parent = stack.pop());) {
      const { item, depth } = parent;
      const children = listOf(item.children);
      const visit = parent;
      if (children.length) checkGroupDepth(depth, item.id, () => `in ${pathOf(visit)}`);
      const coordinates = optionOf(item, 'json.shapeCoords');
      if (coordinates === 'ROOT' || coordinates === 'PARENT') parent.isAbsolute = coordinates === 'ROOT';
      parent.edgeCoordinates =
        optionOf(item, 'json.edgeCoords').replace('INHERIT', '') || parent.parent?.edgeCoordinates;
      const { isAbsolute } = parent;
      const origin = isAbsolute ? { x: 0, y: 0 } : parent;
      for (let index = children.length - 1; index >= 0; index--) {
        const child = children[index];
        const [x, y] = (['x', 'y'] as const).map((axis) =>
          typeof child?.[axis] === 'number' ? origin[axis] + child[axis] : NaN,
        );
        stack.push({ item: child, parent, index, depth: depth + 1, x, y, isAbsolute });
        if (!keyOf(child?.id)) throw invalidData(`${pathOf(stack.at(-1)!)} needs an id.`);
      }
      if (isPause(this.#visits.push(parent))) yield;
    }
  }

  #addNode(visit: Visit, isPlaced: boolean): void {
    const builder = this.#builder;
    const { item, parent, x, y } = visit;
    const place = (): string => `in ${pathOf(visit)}`;
    const id = this.#ids.get(keyOf(item.id)) ?? item.id;
    this.#ids.set(keyOf(id), id);
    const node = builder.declare(id, place);
    builder.setAll('node', node, attributesOf(item));
    setLook(node, 'label', labelOf(item));
    setLook(node, 'shape', 'text');
    if (isPlaced) {
      setPosition(node, x + (+item.width || 0) / 2, y + (+item.height || 0) / 2, 'down');
      setLook(node, 'val', valueForFont(FONT_SIZE));
      if (!listOf(item.children).length) builder.setSize(node, item.width, item.height);
    }
    if (parent!.parent) builder.nesting.nest(node, (node.parent = parent!.item.id), place);
    for (const port of listOf(item.ports)) this.#owners.set(keyOf(port?.id), id);
  }

  /** A hyperedge gives a link from each of its sources to each of its targets. */
  *#addEdges(visit: Visit, isPlaced: boolean): Steps {
    const builder = this.#builder;
    for (const [index, edge] of listOf(visit.item.edges).entries()) {
      const [sources, targets] = ['source', 'target'].map((end): unknown[] =>
        [edge?.[`${end}s`] ?? edge?.[end] ?? []].flat(),
      );
      if (![sources, targets].every((ends) => ends.length && ends.every(keyOf))) {
        const owner = visit.parent ? ` of ${describe(visit.item.id)}` : '';
        throw invalidData(`edges[${index}]${owner} needs the ids of its sources and targets.`);
      }
      const count = sources.length * targets.length;
      checkLimit(count, MAX_STATEMENT_LINKS, 'links in one hyperedge');
      for (const source of sources) {
        for (const target of targets) {
          const link = builder.link(this.#nodeAt(source), this.#nodeAt(target));
          builder.setAll('link', link, attributesOf(edge));
          setLook(link, count > 1 ? 'hyperedge' : 'id', edge.id);
          setLook(link, 'label', labelOf(edge));
          if (isPlaced && count === 1) builder.setDrawn(link, 'bends', this.#bendsOf(edge, visit));
          if (this.#isPort(source)) link.sourcePort = source;
          if (this.#isPort(target)) link.targetPort = target;
          if (isPause(builder.links.length)) yield;
        }
      }
    }
  }

  /** A route is relative to the node that ELK names as the edge's `container`, or else to the one that lists it. */
  #bendsOf(edge: Fields, visit: Visit): number[][] | undefined {
    this.#visitsById ??= new Map(this.#visits.map((other) => [keyOf(other.item.id), other]));
    const container =
      visit.edgeCoordinates === 'PARENT'
        ? visit
        : (edge.container && this.#visitsById.get(keyOf(edge.container))) || visit;
    const origin = visit.edgeCoordinates === 'ROOT' ? this.#visits[0] : container;
    const route = routeOf(edge).map(({ x, y }) => [origin.x + x, origin.y + y]);
    return route.length ? route : undefined;
  }

  #isPort(end: unknown): boolean {
    return !this.#ids.has(keyOf(end)) && this.#owners.has(keyOf(end));
  }

  /** The root has no outline, so one of its own ports is drawn as a node. */
  #nodeAt(end: unknown): unknown {
    const key = keyOf(end);
    const known = this.#ids.get(key) ?? this.#owners.get(key);
    if (known !== undefined) return known;
    const port = (this.#rootPorts ??= new Map(listOf(this.root.ports).map((port) => [keyOf(port?.id), port]))).get(key);
    if (port) {
      const node = this.#builder.node(end);
      setLook(node, 'label', labelOf(port));
      setLook(node, 'shape', 'text');
      if (port.x || port.y) setPosition(node, port.x, port.y, 'down');
    }
    this.#ids.set(key, end);
    return end;
  }
}

export function readElk(root: Fields, reading: Reading): Steps<ParsedGraph> {
  return new ElkReader(root, reading).read();
}
