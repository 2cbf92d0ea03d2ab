// The records of an answer, and how a link of one is recognised in another, or in the data.

import {
  describe,
  GraphError,
  isRecord,
  type Fields,
  type KeyFields,
  type LiveLink,
  type PluginHost,
} from '../../plugin.js';

export interface Known {
  record: Fields;
  /** It has been put into the store. */
  isPlaced?: boolean;
  /** The user or the page has removed it from there, and so it does not return. */
  isDeleted?: boolean;
}

export interface KnownLink extends Known {
  ends: [source: string, target: string];
  live?: LiveLink;
  /** The record before any edit, which is what later answers have. */
  asGiven?: Fields;
}

const pairOf = ({ ends }: KnownLink): string => JSON.stringify(ends.toSorted());
const idIn = ({ nodeId }: KeyFields, value: unknown): unknown => (isRecord(value) ? value[nodeId] : value);

export function keyIn(keys: KeyFields, record: Fields, field: string, place: string): string {
  const id = idIn(keys, record[field]);
  if (id == null) throw new GraphError('invalid-data', `${place} lacks the field ${describe(field)}.`);
  return String(id);
}

export function toKnown(keys: KeyFields, record: Fields, place: string): KnownLink {
  const fields = [keys.linkSource, keys.linkTarget];
  const ends = fields.map((end) => keyIn(keys, record, end, place)) as KnownLink['ends'];
  return { record: { ...record, ...Object.fromEntries(fields.map((end) => [end, idIn(keys, record[end])])) }, ends };
}

export function fromLive({ data: { store } }: PluginHost, link: LiveLink): KnownLink {
  const { keys } = store;
  const ends = { [keys.linkSource]: store.idOf(link.source), [keys.linkTarget]: store.idOf(link.target) };
  return toKnown(keys, { ...store.live.linkRecord(link), ...ends }, '');
}

export function groupByPair(
  links: readonly KnownLink[],
  byPair = new Map<string, KnownLink[]>(),
): Map<string, KnownLink[]> {
  for (const link of links) if (!byPair.get(pairOf(link))?.push(link)) byPair.set(pairOf(link), [link]);
  return byPair;
}

/**
 * Gives a function that finds a link among others, each of which it gives once. Two links are the same if they have one
 * id, or else the same ends and no field in which they differ.
 */
export function matcher(
  { options, data }: PluginHost,
  byPair: ReadonlyMap<string, KnownLink[]>,
): (link: KnownLink) => KnownLink | undefined {
  const { linkSource, linkTarget } = data.store.keys;
  const isDirected = (options.directed ?? data.info.directed) === true || !!options.linkDirectionalArrowLength;
  const taken = new Set<KnownLink>();
  return (link) => {
    const { record, ends } = link;
    const fields = Object.keys(record).filter(
      (name) => name !== linkSource && name !== linkTarget && typeof record[name] !== 'object',
    );
    const agrees = (other: Fields): boolean =>
      record.id != null && other.id != null
        ? String(record.id) === String(other.id)
        : fields.every((name) => (other[name] ?? record[name]) === record[name]);
    const others = byPair.get(pairOf(link)) ?? [];
    const fits = (other: KnownLink): boolean => !taken.has(other) && agrees(other.asGiven ?? other.record);
    const mayTurn = !isDirected && record.directed !== true;
    const found =
      others.find((other) => other.ends[0] === ends[0] && fits(other)) ?? (mayTurn ? others.find(fits) : undefined);
    if (found) taken.add(found);
    return found;
  };
}
