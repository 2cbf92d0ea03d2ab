// What some diffs come to, without what only moved. Unlike a diff, it can be applied after other changes have come between.

import { ABSENT, NOTHING, select, type Diff, type Edit, type Placed } from './diff.js';
import { referencesTo } from './link-references.js';
import type { LiveObjects } from './live-objects.js';
import { findLinks } from './patch.js';
import type { GraphStore } from './store.js';
import type { Fields, GraphPatch, LiveLink, LiveNode } from './types.js';

type Store = Pick<GraphStore, 'nodes' | 'links' | 'byId' | 'keys' | 'idOf'> & {
  live: Pick<LiveObjects, 'nodeRecord' | 'linkRecord'>;
};
type Item = LiveNode | LiveLink;
type FieldEdit = Extract<Edit, { kind: 'field' }>;

/** Items with their places in the list that has them. */
type Places<Kind> = Map<Kind, number>;

interface Side {
  nodes: Places<LiveNode>;
  links: Places<LiveLink>;
}

const isLink = (item: Item): item is LiveLink => !('vx' in item && 'fx' in item);

function entriesOf<Kind>({ items, places }: Placed<Kind>): [Kind, number][] {
  return items.map((item, i) => [item, typeof places === 'number' ? places + i : places[i]]);
}

/** The items at their old places in a list that has `length` others, as far as that has such places. */
function placedIn<Kind>(length: number, entries: [Kind, number][]): Placed<Kind> {
  entries.sort((a, b) => a[1] - b[1]);
  let last = -1;
  const places = entries.map(([, place], i) => (last = Math.max(last + 1, Math.min(place, length + i))));
  const isRun = last - places[0] === places.length - 1;
  return { items: entries.map(([item]) => item), places: isRun ? places[0] : places };
}

export class NetChange {
  /** What has gone, and what has come. */
  #before: Side = { nodes: new Map(), links: new Map() };
  #after: Side = { nodes: new Map(), links: new Map() };
  #fields: FieldEdit[] = [];
  /** The ids of those nodes, as a node without the field goes by its place. */
  readonly #ids = new Map<LiveNode, unknown>();

  /** The number of items and fields that it holds. */
  get size(): number {
    const sides = [this.#before, this.#after];
    return sides.reduce((sum, { nodes, links }) => sum + nodes.size + links.size, this.#fields.length);
  }

  get removes(): boolean {
    return this.#before.nodes.size + this.#before.links.size > 0;
  }

  /** The parts that its patch would have, such as `addnodes`. */
  get kinds(): string[] {
    const parts = Object.entries({ remove: this.#before, add: this.#after });
    return [
      ...parts.flatMap(([part, side]) =>
        (['nodes', 'links'] as const).flatMap((kind) => (side[kind].size ? part + kind : [])),
      ),
      ...new Set(this.#fields.map(({ item }) => (isLink(item) ? 'updatelinks' : 'updatenodes'))),
    ];
  }

  /** Takes in a diff that has just been applied. */
  add(diff: Diff): this {
    for (const edit of diff) {
      if (edit.kind === 'field') this.#fields.push(edit);
      else if (edit.kind === 'id' && edit.before) this.#ids.set(edit.before, edit.id);
      else if (edit.kind === 'nodes' || edit.kind === 'links') {
        const [gone, come] = [this.#before, this.#after].map((side) => side[edit.kind] as Places<Item>);
        const stays = new Set<Item>(edit.before.items.length ? edit.after.items : []);
        const moved = new Set<Item>();
        for (const [item, place] of entriesOf<Item>(edit.before)) {
          if (stays.has(item)) moved.add(item);
          else if (!come.delete(item)) gone.set(item, place);
        }
        for (const [item, place] of entriesOf<Item>(edit.after)) {
          if (!moved.has(item) && !gone.delete(item)) come.set(item, place);
        }
      }
    }
    return this;
  }

  /** Makes this the change that undoes what it was. */
  invert(): this {
    [this.#before, this.#after] = [this.#after, this.#before];
    this.#fields = this.#fields.map((edit) => ({ ...edit, before: edit.after, after: edit.before })).reverse();
    return this;
  }

  /**
   * The change for the store as it now stands, as a diff and as a patch that does the same. Nodes and links that other
   * objects have replaced are found by id. What is done already, or has lost an end, is left out.
   */
  rebase(store: Store): { diff: Diff; patch: GraphPatch } {
    const { keys, live } = store;
    const idOf = (node: LiveNode): unknown => node[keys.nodeId] ?? this.#ids.get(node) ?? store.idOf(node);
    const nodeNow = (node: LiveNode): LiveNode | undefined => store.byId.get(idOf(node));
    const recordOf = (link: LiveLink): Fields => ({
      ...live.linkRecord(link),
      [keys.linkSource]: idOf(link.source),
      [keys.linkTarget]: idOf(link.target),
    });
    const ofLinks = this.#fields.map(({ item }) => item).filter(isLink);
    const linksNow = this.#findLinks(store, [...this.#before.links.keys(), ...ofLinks], recordOf);

    const goneNodes = new Set([...this.#before.nodes.keys()].flatMap((node) => nodeNow(node) ?? []));
    const goneLinks = new Set([...this.#before.links.keys()].flatMap((link) => linksNow.get(link) ?? []));
    const isLost = (link: LiveLink): boolean =>
      goneLinks.has(link) || goneNodes.has(link.source) || goneNodes.has(link.target);
    const lostLinks = goneLinks.size + goneNodes.size ? select(store.links, isLost) : NOTHING;
    const lostNodes = goneNodes.size ? select(store.nodes, (node) => goneNodes.has(node)) : NOTHING;

    const stayingAs = (node: LiveNode): LiveNode | undefined =>
      goneNodes.has(nodeNow(node)!) ? undefined : nodeNow(node);
    const newNodes = [...this.#after.nodes].filter(([node]) => !stayingAs(node));
    const added = new Map(newNodes.map(([node]) => [idOf(node), node]));
    const present = this.#presentLinks(store, [...this.#after.links.keys()]);
    const newLinks = [...this.#after.links].flatMap(([link, place]): [LiveLink, number][] => {
      const [source, target] = [link.source, link.target].map((end) => added.get(idOf(end)) ?? stayingAs(end));
      if (!source || !target || (present.has(link) && !isLost(present.get(link)!))) return [];
      // The link is in no list, so nothing sees its ends change.
      return [[Object.assign(link, { source, target }), place]];
    });
    const nodes = placedIn(store.nodes.length - lostNodes.items.length, newNodes);
    const links = placedIn(store.links.length - lostLinks.items.length, newLinks);

    const returning = new Set<Item>([...nodes.items, ...links.items]);
    const changed = new Map<Item, Fields>();
    const fields = this.#fields.flatMap((edit): Edit[] => {
      const { field, after } = edit;
      const now = isLink(edit.item) ? linksNow.get(edit.item) : nodeNow(edit.item);
      const item = returning.has(edit.item) ? edit.item : now;
      if (!item || (!returning.has(item) && (isLink(item) ? isLost(item) : goneNodes.has(item)))) return [];
      changed.set(item, { ...changed.get(item), [field]: after === ABSENT ? undefined : after });
      return [{ ...edit, item, before: Object.hasOwn(item, field) ? item[field] : ABSENT }];
    });

    const diff: Edit[] = [
      ...lostNodes.items.map((node): Edit => ({ kind: 'id', id: idOf(node), before: node, after: undefined })),
      ...nodes.items.map((node): Edit => ({ kind: 'id', id: idOf(node), before: undefined, after: node })),
      ...fields,
    ];
    if (lostNodes.items.length + newNodes.length) diff.push({ kind: 'nodes', before: lostNodes, after: nodes });
    if (lostLinks.items.length + newLinks.length) diff.push({ kind: 'links', before: lostLinks, after: links });

    const updated = [...changed.keys()].filter((item) => !returning.has(item));
    const updatedLinks = updated.filter(isLink);
    const patch = patchOf({
      remove: { nodes: lostNodes.items.map(idOf), links: referencesTo(store, lostLinks.items) },
      add: {
        nodes: nodes.items.map((node) => ({ ...live.nodeRecord(node), ...changed.get(node) })),
        links: links.items.map((link) => ({ ...recordOf(link), ...changed.get(link) })),
      },
      update: {
        nodes: updated.flatMap((item) =>
          isLink(item) ? [] : withNullsInJson({ [keys.nodeId]: idOf(item), ...changed.get(item) }),
        ),
        links: referencesTo(store, updatedLinks).map((named, i) =>
          withNullsInJson({ ...named, ...changed.get(updatedLinks[i]) }),
        ),
      },
    });
    return { diff, patch };
  }

  /** For each of these links, itself where the store has it, and else the one with its id or its ends. */
  #findLinks(store: Store, links: LiveLink[], recordOf: (link: LiveLink) => Fields): Map<LiveLink, LiveLink> {
    const found = this.#presentLinks(store, links);
    const others = [...new Set(links)].filter((link) => !found.has(link) && link.id == null);
    const references = others.map((link) => ({ ...recordOf(link), index: this.#before.links.get(link) }));
    findLinks(store, references).forEach((now, i) => now && found.set(others[i], now));
    return found;
  }

  /** Those that the store has, as the same object or under the same id. */
  #presentLinks(store: Store, links: LiveLink[]): Map<LiveLink, LiveLink> {
    const wanted = new Map<unknown, LiveLink>(links.map((link) => [link.id ?? link, link]));
    const found = new Map<LiveLink, LiveLink>();
    for (const link of links.length ? store.links : []) {
      const known = wanted.get(link.id ?? link);
      if (known && found.get(known) !== known) found.set(known, link);
    }
    return found;
  }
}

/** A field that goes is undefined, which JSON would leave out. There it is null, so that a server hears of it too. */
function withNullsInJson(record: Fields): Fields {
  const value = (): Fields =>
    Object.fromEntries(Object.entries(record).map(([field, value]) => [field, value ?? null]));
  return Object.values(record).includes(undefined) ? Object.defineProperty(record, 'toJSON', { value }) : record;
}

/** Leaves the empty lists and parts out. */
function patchOf(parts: Record<string, Record<string, readonly unknown[]>>): GraphPatch {
  const filled = Object.entries(parts).map(([name, lists]) => [
    name,
    Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length)),
  ]);
  return Object.fromEntries(filled.filter(([, lists]) => Object.keys(lists).length));
}
