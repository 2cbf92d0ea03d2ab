import { describe, invalidData, Tally, type Reporter } from '../errors.js';
import { NOTHING, select, type Diff, type Edit } from './diff.js';
import { NodeIndex } from './node-index.js';
import { reportInvalidPlaces } from './live-objects.js';
import { DUPLICATE_ID, groupEnd, MISSING_NODE } from './resolve.js';
import type { GraphStore } from './store.js';
import type { Fields, LiveLink, LiveNode } from './types.js';
import { asList, asRecords, checkSize, isRecord } from './validate.js';

function checkParts(value: unknown, place: string, allowed: string[]): Fields {
  if (!isRecord(value)) throw invalidData(`${place} must be { ${allowed.join(', ')} }, but is ${describe(value)}.`);
  const stray = Object.keys(value).find((key) => !allowed.includes(key));
  if (stray) throw invalidData(`${place} has ${describe(stray)}, but takes only ${allowed.join(', ')}.`);
  return value;
}

function readPart<Item>(
  patch: Fields,
  name: string,
  read: (list: unknown, place: string) => readonly Item[],
): { nodes: readonly Item[]; links: readonly Item[] } {
  const part = checkParts(patch[name] ?? {}, name, ['nodes', 'links', 'edges']);
  return { nodes: read(part.nodes, `${name}.nodes`), links: read(part.links ?? part.edges, `${name}.links`) };
}

/**
 * The link that each reference names: a live link, an id, or a record with an `id` or two ends. Among parallel links, the
 * record's `index` chooses the one at that place in the data.
 */
export function findLinks(
  store: Pick<GraphStore, 'links' | 'byId' | 'keys'>,
  references: readonly unknown[],
): (LiveLink | undefined)[] {
  if (!references.length) return [];
  const { links, byId, keys } = store;
  const idOf = (reference: unknown): unknown => (isRecord(reference) ? reference.id : reference);
  const endOf = (reference: unknown, field: string): LiveNode | undefined =>
    isRecord(reference) ? byId.find(reference[field]) : undefined;

  // One pass over the links gathers the few that any reference may mean.
  const named = new Set(references);
  const withId = new Map<unknown, LiveLink | undefined>(references.map((reference) => [idOf(reference), undefined]));
  const sources = new Set(references.map((reference) => endOf(reference, keys.linkSource)));
  const unclaimed = new Map<LiveNode | undefined, Map<LiveNode | undefined, LiveLink[]>>();
  const live = new Set<unknown>();
  for (const link of links) {
    if (link.id != null && withId.has(link.id)) withId.set(link.id, link);
    if (named.has(link)) live.add(link);
    else if (sources.has(link.source)) {
      const byTarget = unclaimed.get(link.source) ?? new Map();
      unclaimed.set(link.source, byTarget);
      if (!byTarget.get(link.target)?.push(link)) byTarget.set(link.target, [link]);
    }
  }
  return references.map((reference) => {
    if (live.has(reference)) return reference as LiveLink;
    if (idOf(reference) != null) return withId.get(idOf(reference));
    const parallel = unclaimed.get(endOf(reference, keys.linkSource))?.get(endOf(reference, keys.linkTarget));
    return parallel?.splice(Math.max(0, parallel.indexOf(links[(reference as Fields).index])), 1)[0];
  });
}

type Part<Item> = Record<'nodes' | 'links', readonly Item[]>;

/** Applies the parts of one patch in turn, since each may name what the one before has added or removed. */
class Patcher {
  readonly diff: Edit[] = [];
  readonly unknown = new Tally();
  readonly invalidPlaces = new Tally();

  constructor(
    private readonly store: GraphStore,
    private readonly reporter: Reporter,
  ) {}

  remove(references: Part<unknown>): void {
    const { nodes, links, byId, keys } = this.store;
    const goneLinks = new Set<LiveLink>();
    const goneNodes = new Set<LiveNode>();
    this.#forEachLink(references.links, 'remove', (link) => goneLinks.add(link));
    this.#forEachNode(references.nodes, 'remove', (node) => goneNodes.add(node));
    if (!goneLinks.size && !goneNodes.size) return;

    const entries = [...goneNodes].map((node): [unknown, LiveNode] => [node[keys.nodeId], node]);
    // A node without an id is filed under its record and its place.
    const filed = entries.every(([id, node]) => byId.get(id) === node)
      ? entries
      : [...byId].filter(([, node]) => goneNodes.has(node));
    const edits: Edit[] = filed.map(([id, before]) => ({ kind: 'id', id, before, after: undefined }));
    const isGone = (link: LiveLink): boolean =>
      goneLinks.has(link) || goneNodes.has(link.source) || goneNodes.has(link.target);
    const lostLinks = select(links, isGone);
    if (lostLinks.items.length) edits.push({ kind: 'links', before: lostLinks, after: NOTHING });
    if (goneNodes.size) {
      edits.push({ kind: 'nodes', before: select(nodes, (node) => goneNodes.has(node)), after: NOTHING });
    }
    this.#apply(edits);
  }

  addNodes(records: readonly Fields[]): void {
    const { nodes, byId, keys, live } = this.store;
    const duplicates = new Tally();
    const added = new NodeIndex<LiveNode>(keys.nodeId);
    records.forEach((record, i) => {
      const id = record[keys.nodeId];
      if (byId.has(id) || added.has(id)) duplicates.add(`add.nodes[${i}].${keys.nodeId}`, id);
      else added.set(id, live.newNode(record, this.invalidPlaces));
    });
    duplicates.report(this.reporter, 'duplicate-id', DUPLICATE_ID);
    if (!added.size) return;
    const edits: Edit[] = [...added].map(([id, after]) => ({ kind: 'id', id, before: undefined, after }));
    edits.push({ kind: 'nodes', before: NOTHING, after: { items: [...added.values()], places: nodes.length } });
    this.#apply(edits);
  }

  addLinks(records: readonly Fields[], part = 'add'): void {
    const { links, byId, keys, live } = this.store;
    const dangling = new Tally();
    const items: LiveLink[] = [];
    records.forEach((record, i) => {
      const [source, target] = [keys.linkSource, keys.linkTarget].map((field) => {
        const ofGroup = !byId.find(record[field]) && groupEnd(record[field], keys);
        if (ofGroup) this.addNodes([ofGroup]);
        return byId.find(record[field]);
      });
      const missing = source ? keys.linkTarget : keys.linkSource;
      if (source && target) items.push(live.newLink(record, source, target));
      else dangling.add(`${part}.links[${i}].${missing}`, byId.idIn(record[missing]));
    });
    dangling.report(this.reporter, 'missing-node', MISSING_NODE);
    if (items.length) this.#apply([{ kind: 'links', before: NOTHING, after: { items, places: links.length } }]);
  }

  /** Of several records with one id, the first is added, and the others update it. */
  upsert({ nodes, links }: Part<Fields>): void {
    const { byId, keys } = this.store;
    const isFirst = (seen: Set<unknown>, id: unknown): boolean => id == null || seen.size < seen.add(id).size;
    const [nodeIds, linkIds] = [new Set(), new Set()];
    this.addNodes(nodes.filter((record) => !byId.find(record) && isFirst(nodeIds, record[keys.nodeId])));
    const found = findLinks(this.store, links);
    const added = new Set(links.filter((record, i) => !found[i] && isFirst(linkIds, record.id)));
    this.addLinks([...added], 'upsert');
    this.update({ nodes, links: links.filter((record) => !added.has(record)) });
  }

  /** Each record applies by itself, as a later one may change the same field. */
  update({ nodes, links }: Part<Fields>): void {
    const { keys, live } = this.store;
    this.#forEachNode(nodes, 'update', (node, i) => {
      const edits: Edit[] = [];
      live.updateNode(edits, node, nodes[i], keys.nodeId, this.invalidPlaces);
      this.#apply(edits);
    });
    this.#forEachLink(links, 'update', (link, i) => {
      const edits: Edit[] = [];
      live.updateLink(edits, link, links[i]);
      this.#apply(edits);
    });
  }

  #apply(edits: Diff): void {
    this.store.apply(edits);
    for (const edit of edits) this.diff.push(edit);
  }

  #forEachNode(references: readonly unknown[], part: string, use: (node: LiveNode, index: number) => void): void {
    const found = references.map((reference) => this.store.byId.find(reference));
    found.forEach((node, i) => (node ? use(node, i) : this.#countUnknown(`${part}.nodes[${i}]`, references[i])));
  }

  #forEachLink(references: readonly unknown[], part: string, use: (link: LiveLink, index: number) => void): void {
    const found = findLinks(this.store, references);
    found.forEach((link, i) => (link ? use(link, i) : this.#countUnknown(`${part}.links[${i}]`, references[i])));
  }

  #countUnknown(place: string, reference: unknown): void {
    this.unknown.add(place, this.store.byId.idIn(reference));
  }
}

/** Applies a `GraphPatch`, and returns its diff. One of the wrong shape throws, and changes nothing. */
export function applyPatch(store: GraphStore, patch: unknown, reporter: Reporter): Diff {
  const { nodes, links, keys } = store;
  const parts = checkParts(patch, 'The patch', ['add', 'upsert', 'update', 'remove']);
  const add = readPart(parts, 'add', asRecords);
  const upsert = readPart(parts, 'upsert', asRecords);
  const update = readPart(parts, 'update', asRecords);
  const remove = readPart(parts, 'remove', asList);
  for (const [name, part] of Object.entries({ add, upsert })) {
    const nameless = part.nodes.findIndex((record) => record[keys.nodeId] == null);
    if (nameless >= 0) throw invalidData(`${name}.nodes[${nameless}] lacks the field ${describe(keys.nodeId)}.`);
  }
  checkSize(
    nodes.length + add.nodes.length + upsert.nodes.length,
    links.length + add.links.length + upsert.links.length,
  );

  const patcher = new Patcher(store, reporter);
  patcher.remove(remove);
  patcher.addNodes(add.nodes);
  patcher.addLinks(add.links);
  patcher.upsert(upsert);
  patcher.update(update);
  reportInvalidPlaces(patcher.invalidPlaces, reporter);
  patcher.unknown.report(reporter, 'not-found', 'Parts of the patch that name no node or link are ignored');
  return patcher.diff;
}
