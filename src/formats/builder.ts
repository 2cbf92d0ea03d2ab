import { describe } from '../errors.js';
import { checkLimit, MAX_LINKS, MAX_NODES, MAX_VALUES } from './limits.js';
import { nameOf, spreadPositions, weighLinks } from './looks.js';
import { setField, type Fields } from './records.js';
import { isPause, type Steps } from '../steps.js';
import type { GraphInfo, ParsedGraph, Reading } from './types.js';
import { Misfit } from './values.js';
import { Cases } from './wording.js';

export type Kind = 'node' | 'link';

const COORDINATES = new Set(['x', 'y', 'fx', 'fy']);
/** Spreadsheets and Gephi write the fields that have a meaning here with capitals. */
const LOWER_CASE = new Map(
  ['name', 'label', 'color', 'val', 'weight', 'width', 'directed'].flatMap((name) => [
    [name.toUpperCase(), name],
    [name[0].toUpperCase() + name.slice(1), name],
  ]),
);

export interface Finishing {
  /** Whether links get a width by their weight. */
  weighs?: boolean;
  /** Whether each link's ends are the ids of nodes that are there, so that none has to be looked up. */
  hasNodes?: boolean;
}

/** Collects a reader's nodes and links, enforces the limits, and adds the fields that the element's defaults read. */
export class GraphBuilder {
  directed?: boolean;
  readonly nodes = new Map<unknown, Fields>();
  readonly links: Fields[] = [];
  /** The ids of nodes that may have no link. They come after those that have. */
  readonly loose: unknown[] = [];
  /** The ends of links that name a group, and need no node. */
  readonly groupEnds = new Set<unknown>();
  readonly info: GraphInfo = {};
  /** The factor by which `finish` has enlarged the positions. */
  protected scale = 1;
  readonly #taken: Record<Kind, Set<string>>;
  readonly #repeated = new Cases();
  #declares = false;
  #copies = 0;

  constructor(protected readonly reading: Reading) {
    const { linkSource, linkTarget } = reading.keys;
    this.#taken = {
      node: new Set(['id', 'index', 'vx', 'vy']),
      link: new Set(['source', 'target', 'index', linkSource, linkTarget]),
    };
  }

  /** The node with this id, made at its first mention. */
  node(id: unknown): Fields {
    let node = this.nodes.get(id);
    if (!node) {
      this.nodes.set(id, (node = { id }));
      checkLimit(this.nodes.size, MAX_NODES, 'nodes');
    }
    return node;
  }

  /** As `node`, for formats that list each node once. `place` is asked for only when the id is a repeat. */
  declare(id: unknown, place: () => string): Fields {
    this.#declares = true;
    if (this.nodes.has(id)) this.#repeated.add(`${describe(id)} ${place()}`);
    return this.node(id);
  }

  /** The ends are ids, whose nodes may come later or never. */
  link(source: unknown, target: unknown): Fields {
    const { linkSource, linkTarget } = this.reading.keys;
    const link: Fields = { [linkSource]: source, [linkTarget]: target };
    checkLimit(this.links.push(link), MAX_LINKS, 'links');
    return link;
  }

  /** Sets one of the file's attributes. One that a live field would overwrite gets `_` after its name. */
  set(kind: Kind, record: Fields, name: string, value: unknown): void {
    if (value === undefined) return;
    if (value instanceof Misfit) return setField(record, `${name}_`, value.text);
    const taken =
      this.#taken[kind].has(name) || (kind === 'node' && typeof value !== 'number' && COORDINATES.has(name));
    setField(record, taken ? `${name}_` : name, value);
    const lowerCase = LOWER_CASE.get(name);
    if (lowerCase) record[lowerCase] ??= value;
  }

  setAll(kind: Kind, record: Fields, attributes: Iterable<[string, unknown]>): void {
    for (const [name, value] of attributes) {
      this.countValues(1);
      this.set(kind, record, name, value);
    }
  }

  /** Many defaults on many records make a small file a large graph. */
  countValues(count: number): void {
    checkLimit((this.#copies += count), MAX_VALUES, 'attribute values');
  }

  *finish({ weighs = true, hasNodes }: Finishing = {}): Steps<ParsedGraph> {
    const { links, directed } = this;
    const { keys, reporter } = this.reading;
    const undeclared = new Cases();
    const complete = (node: Fields): Fields => {
      node.name ??= nameOf(node);
      if (!Object.hasOwn(node, keys.nodeId)) setField(node, keys.nodeId, node.id);
      return node;
    };
    let count = 0;
    for (const node of this.nodes.values()) {
      complete(node);
      if (isPause(count++)) yield;
    }
    const ends = hasNodes ? [] : [keys.linkSource, keys.linkTarget];
    for (let i = 0; i < links.length; i++) {
      const link = links[i];
      for (const end of ends) {
        const known = this.nodes.get(link[end]);
        if (!known && this.groupEnds.has(link[end])) continue;
        if (!known && this.#declares) undeclared.add(describe(link[end]));
        link[end] = (known ?? complete(this.node(link[end])))[keys.nodeId];
      }
      if (link.label !== undefined) link.name ??= link.label;
      if (isPause(i)) yield;
    }
    for (const id of this.loose) complete(this.node(id));
    const nodes = [...this.nodes.values()];
    this.scale = spreadPositions(nodes);
    if (weighs) yield* weighLinks(links);
    this.#repeated.report(reporter, 'duplicate-id', 'Nodes that repeat an id are merged');
    undeclared.report(reporter, 'missing-node', 'Nodes that only a link names are added');
    return { nodes, links, ...(directed !== undefined && { directed }), ...this.info };
  }
}
