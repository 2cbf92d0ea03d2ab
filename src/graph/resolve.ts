import { describe, invalidData, Tally, type Reporter } from '../errors.js';
import { inSteps, type Steps } from '../steps.js';
import { NodeIndex } from './node-index.js';
import type { Fields, KeyFields } from './types.js';
import { checkSize, isRecord, readRecords } from './validate.js';

/** Data that has passed every check, with its link ends as places in `nodes`. */
export interface ResolvedData {
  nodes: Fields[];
  places: NodeIndex<number>;
  links: Fields[];
  source: number[];
  target: number[];
}

export const DUPLICATE_ID = 'Nodes that repeat an id are left out';
export const MISSING_NODE = 'Links that name a missing node are left out';

export interface DataKeys extends KeyFields {
  /** Whether a link's end `group:NAME` is that group, where no node has this id. */
  takesGroupEnds?: boolean;
}

/** The record of the node that stands for a group at a link's end, if `id` names a group. */
export function groupEnd(id: unknown, { nodeId, takesGroupEnds }: DataKeys): Fields | undefined {
  const name = takesGroupEnds && typeof id === 'string' && /^group:(.+)/s.exec(id)?.[1];
  return name ? { [nodeId]: id, wholeGroup: name } : undefined;
}

function* nodesFromEnds(links: readonly Fields[], keys: KeyFields): Steps<Fields[]> {
  const nodes = new NodeIndex<Fields>(keys.nodeId);
  yield* inSteps(links.length, (i) => {
    for (const end of [links[i][keys.linkSource], links[i][keys.linkTarget]]) {
      if (end != null && !nodes.find(end)) nodes.set(nodes.idIn(end), isRecord(end) ? end : { [keys.nodeId]: end });
    }
  });
  checkSize(nodes.size, links.length);
  return [...nodes.values()];
}

function checkEndFields(links: readonly Fields[], field: string, attribute: string): void {
  if (!links.length || links.some((link) => link[field] != null)) return;
  const fields = Object.keys(links[0]).slice(0, 8).map(describe).join(', ') || 'no fields';
  throw invalidData(`No link has the field ${describe(field)}; the first has ${fields}. Name it with ${attribute}.`);
}

/** Checks the data and ties its links to its nodes. It changes nothing, so a failure leaves the last graph whole. */
export function* resolveData(data: unknown, keys: DataKeys, reporter: Reporter): Steps<ResolvedData> {
  const { nodeId, linkSource, linkTarget } = keys;
  const given = readRecords(data);
  checkEndFields(given.links, linkSource, 'link-source');
  checkEndFields(given.links, linkTarget, 'link-target');
  const records = given.nodes ?? (yield* nodesFromEnds(given.links, keys));
  const hasIds = records.some((record) => record[nodeId] != null);

  const nodes: Fields[] = [];
  const places = new NodeIndex<number>(nodeId);
  const [duplicates, nameless, dangling] = [new Tally(), new Tally(), new Tally()];
  const addNode = (i: number): void => {
    const id = records[i][nodeId] ?? records[i];
    if (places.has(id)) return duplicates.add(`nodes[${i}].${nodeId}`, id);
    // As in d3, links may name nodes that have no ids by their place.
    if (!hasIds) places.set(i, nodes.length);
    else if (id === records[i]) nameless.add(`nodes[${i}].${nodeId}`, records[i][nodeId]);
    places.set(id, nodes.push(records[i]) - 1);
  };
  yield* inSteps(records.length, addNode, 0, 0.15);

  const resolved: ResolvedData = { nodes, places, links: [], source: [], target: [] };
  const addGroupEnd = (end: unknown): number | undefined => {
    const record = groupEnd(places.idIn(end), keys);
    return record && places.set(record[nodeId], nodes.push(record) - 1).find(record);
  };
  const addLink = (i: number): void => {
    const link = given.links[i];
    const source = places.find(link[linkSource]) ?? addGroupEnd(link[linkSource]);
    const target = places.find(link[linkTarget]) ?? addGroupEnd(link[linkTarget]);
    if (source === undefined || target === undefined) {
      const field = source === undefined ? linkSource : linkTarget;
      return dangling.add(`links[${i}].${field}`, places.idIn(link[field]));
    }
    resolved.links.push(link);
    resolved.source.push(source);
    resolved.target.push(target);
  };
  yield* inSteps(given.links.length, addLink, 0.15, 0.5);
  if (!hasIds && nodes.length && dangling.count && !resolved.links.length) {
    throw invalidData(`No node has the field ${describe(nodeId)}, so no link finds its ends. Name it with node-id.`);
  }

  duplicates.report(reporter, 'duplicate-id', DUPLICATE_ID);
  nameless.report(reporter, 'missing-id', 'Nodes that have no id cannot be linked by id');
  dangling.report(reporter, 'missing-node', MISSING_NODE);
  return resolved;
}
