import { describe, GraphError, invalidData } from '../errors.js';
import { MAX_LINKS, MAX_NODES } from '../formats/limits.js';
import { isRecord, type Fields } from '../formats/records.js';

export { isRecord };

export function checkSize(nodeCount: number, linkCount: number): void {
  if (nodeCount <= MAX_NODES && linkCount <= MAX_LINKS) return;
  const size = (nodes: number, links: number): string =>
    `${nodes.toLocaleString('en')} nodes and ${links.toLocaleString('en')} links`;
  const message = `The graph has ${size(nodeCount, linkCount)}. The limits are ${size(MAX_NODES, MAX_LINKS)}.`;
  throw new GraphError('too-large', message);
}

export function asList(value: unknown, place: string): readonly unknown[] {
  if (value == null) return [];
  if (!Array.isArray(value)) throw invalidData(`${place} must be an array, but is ${describe(value)}.`);
  return value;
}

export function asRecords(value: unknown, place: string): readonly Fields[] {
  const list = asList(value, place);
  for (let i = 0; i < list.length; i++) {
    if (!isRecord(list[i])) throw invalidData(`${place}[${i}] must be an object, but is ${describe(list[i])}.`);
  }
  return list as Fields[];
}

/** The data's records, or an error that says what is wrong with its shape. `nodes` is null when the data has none. */
export function readRecords(data: unknown): { nodes: readonly Fields[] | null; links: readonly Fields[] } {
  if (!isRecord(data)) throw invalidData(`The data must be an object { nodes, links }, but is ${describe(data)}.`);
  const linksKey = data.links == null && data.edges != null ? 'edges' : 'links';
  const { nodes, [linksKey]: links } = data;
  if (nodes == null && links == null) {
    const keys = Object.keys(data).slice(0, 5).map(describe).join(', ');
    throw invalidData(`The data needs "nodes" or "links", but has ${keys || 'no fields'}.`);
  }
  checkSize(asList(nodes, 'nodes').length, asList(links, linksKey).length);
  return { nodes: nodes == null ? null : asRecords(nodes, 'nodes'), links: asRecords(links, linksKey) };
}
