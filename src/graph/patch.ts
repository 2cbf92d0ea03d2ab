import { describe, invalidData, Tally, type Reporter } from '../errors.js';
import { reportInvalidPlaces } from './live-objects.js';
import { DUPLICATE_ID, MISSING_NODE } from './resolve.js';
import type { Change, GraphStore } from './store.js';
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

/** The link that each reference names: a live link, an id, or a record with an `id` or two ends. */
function findLinks(store: GraphStore, references: readonly unknown[]): (LiveLink | undefined)[] {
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
    return unclaimed.get(endOf(reference, keys.linkSource))?.get(endOf(reference, keys.linkTarget))?.shift();
  });
}

/** Calls `use` with each item that was found, and counts the others. */
function forEachFound<Item>(
  found: (Item | undefined)[],
  place: string,
  unknown: (place: string, index: number) => void,
  use: (item: Item, index: number) => void,
): void {
  found.forEach((item, i) => (item ? use(item, i) : unknown(`${place}[${i}]`, i)));
}

function addRecords(
  store: GraphStore,
  add: Record<'nodes' | 'links', readonly Fields[]>,
  invalidPlaces: Tally,
  reporter: Reporter,
): void {
  const { byId, keys, live } = store;
  const [duplicates, dangling] = [new Tally(), new Tally()];
  const nodes: LiveNode[] = [];
  add.nodes.forEach((record, i) => {
    const id = record[keys.nodeId];
    if (byId.has(id)) return duplicates.add(`add.nodes[${i}].${keys.nodeId}`, id);
    const node = live.node(record, invalidPlaces);
    byId.set(id, node);
    nodes.push(node);
  });
  const links: LiveLink[] = [];
  add.links.forEach((record, i) => {
    const source = byId.find(record[keys.linkSource]);
    const target = byId.find(record[keys.linkTarget]);
    const missing = source ? keys.linkTarget : keys.linkSource;
    if (source && target) links.push(live.link(record, source, target));
    else dangling.add(`add.links[${i}].${missing}`, byId.idIn(record[missing]));
  });
  if (nodes.length) store.nodes = store.nodes.concat(nodes);
  if (links.length) store.links = store.links.concat(links);
  duplicates.report(reporter, 'duplicate-id', DUPLICATE_ID);
  dangling.report(reporter, 'missing-node', MISSING_NODE);
}

/** Applies a `GraphPatch`. One of the wrong shape throws, and changes nothing. */
export function applyPatch(store: GraphStore, patch: unknown, reporter: Reporter): Change {
  const { nodes, links, byId, keys, live } = store;
  const parts = checkParts(patch, 'The patch', ['add', 'update', 'remove']);
  const add = readPart(parts, 'add', asRecords);
  const update = readPart(parts, 'update', asRecords);
  const remove = readPart(parts, 'remove', asList);
  const nameless = add.nodes.findIndex((record) => record[keys.nodeId] == null);
  if (nameless >= 0) throw invalidData(`add.nodes[${nameless}] lacks the field ${describe(keys.nodeId)}.`);
  checkSize(nodes.length + add.nodes.length, links.length + add.links.length);

  const [unknown, invalidPlaces] = [new Tally(), new Tally()];
  const countIn = (references: readonly unknown[]) => (place: string, i: number) =>
    unknown.add(place, byId.idIn(references[i]));
  const findNodes = (references: readonly unknown[]): (LiveNode | undefined)[] =>
    references.map((reference) => byId.find(reference));

  const gone = new Set<LiveNode | LiveLink>();
  forEachFound(findLinks(store, remove.links), 'remove.links', countIn(remove.links), (link) => gone.add(link));
  const removed = findNodes(remove.nodes);
  forEachFound(removed, 'remove.nodes', countIn(remove.nodes), (node) => {
    gone.add(node);
    byId.delete(node[keys.nodeId]);
  });
  // A node without an id is filed under its record and its place.
  if (removed.some((node) => node && node[keys.nodeId] == null)) {
    for (const [id, node] of byId) if (gone.has(node)) byId.delete(id);
  }
  if (gone.size) {
    store.nodes = nodes.filter((node) => !gone.has(node));
    store.links = links.filter((link) => !gone.has(link) && !gone.has(link.source) && !gone.has(link.target));
  }

  addRecords(store, add, invalidPlaces, reporter);

  forEachFound(findNodes(update.nodes), 'update.nodes', countIn(update.nodes), (node, i) =>
    live.updateNode(node, update.nodes[i], keys.nodeId, invalidPlaces),
  );
  forEachFound(findLinks(store, update.links), 'update.links', countIn(update.links), (link, i) =>
    live.updateLink(link, update.links[i]),
  );

  reportInvalidPlaces(invalidPlaces, reporter);
  unknown.report(reporter, 'not-found', 'Parts of the patch that name no node or link are ignored');
  if (store.nodes === nodes && store.links === links) return 'fields';
  return gone.size || update.nodes.length || update.links.length ? 'structure' : 'growth';
}
