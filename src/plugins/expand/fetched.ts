// The answers of `loadNeighbors`. What the expansions show of them is in the store, and the rest waits here.

import { readRecords, type Fields, type GraphData, type LiveLink, type PluginHost } from '../../plugin.js';
import type { Options } from './index.js';
import { fromLive, groupByPair, keyIn, matcher, toKnown, type Known, type KnownLink } from './known.js';

interface Answer {
  neighbors: string[];
  links: KnownLink[];
}

export class Fetched {
  readonly answers = new Map<string, Answer>();
  readonly #nodes = new Map<string, Known>();
  /** The links of all answers, each once, by their two nodes. */
  readonly #links = new Map<string, KnownLink[]>();
  /** Links that came from elsewhere, and went with a fetched node. They return with it. */
  #attached: KnownLink[] = [];

  constructor(private readonly host: PluginHost<Options>) {}

  /** Whether a node came with an answer, and is not the page's own. */
  has(key: string): boolean {
    return this.#nodes.has(key);
  }

  isDeleted(key: string): boolean {
    const known = this.#nodes.get(key);
    return !!known && (known.isPlaced ? !this.host.data.store.byId.find(key) : !!known.isDeleted);
  }

  /** Call for other data. What it has not kept is of no further use. */
  forgetUnplaced(): void {
    if ([...this.#nodes.values()].some(({ isPlaced }) => isPlaced)) return;
    for (const map of [this.answers, this.#nodes, this.#links]) map.clear();
    this.#attached = [];
  }

  /** Takes in the answer for a node. One of the wrong shape throws, and changes nothing. */
  add(key: string, answer: unknown): void {
    const { byId, keys, links: present } = this.host.data.store;
    const given = readRecords(answer);
    const links = given.links.map((record, i) => toKnown(keys, record, `links[${i}]`));
    const idsAtEnds = (): Fields[] =>
      links.flatMap(({ record }) => [keys.linkSource, keys.linkTarget].map((end) => ({ [keys.nodeId]: record[end] })));
    const nodes = given.nodes ?? idsAtEnds();
    const neighbors = new Set(nodes.map((record, i) => keyIn(keys, record, keys.nodeId, `nodes[${i}]`)));
    for (const record of nodes) {
      const other = String(record[keys.nodeId]);
      if (!this.#nodes.has(other) && !byId.find(other)) this.#nodes.set(other, { record: { ...record } });
    }
    neighbors.delete(key);
    const ends = new Set(links.flatMap(({ ends }) => ends.map((end) => byId.find(end))));
    const placed = new Set([...this.#links.values()].flat().map(({ live }) => live));
    const own = present.filter((link) => ends.has(link.source) && ends.has(link.target) && !placed.has(link));
    const isOwn = matcher(this.host, groupByPair(own.map((link) => fromLive(this.host, link))));
    const findKnown = matcher(this.host, this.#links);
    const matched = links.filter((link) => !isOwn(link)).map((link) => findKnown(link) ?? link);
    const fresh = new Set(links);
    groupByPair(
      matched.filter((link) => fresh.has(link)),
      this.#links,
    );
    this.answers.set(key, { neighbors: [...neighbors], links: matched });
  }

  /** Patches the store, so that of all that was fetched it has these nodes, and the links of these answers among them. */
  show(wanted: ReadonlySet<string>, expanded: Iterable<string>): void {
    const { data } = this.host;
    const { byId, live } = data.store;
    const goneNodes = [];
    const newNodes = [];
    for (const [key, known] of this.#nodes) {
      if (!known.isPlaced === !wanted.has(key)) continue;
      const node = byId.find(key);
      known.isPlaced = !known.isPlaced;
      // Meanwhile the page has added it, and so it is the page's.
      if (known.isPlaced && node) this.#nodes.delete(key);
      else if (known.isPlaced) newNodes.push(...(known.isDeleted ? [] : [known.record]));
      else if (!(known.isDeleted = !node)) {
        known.record = live.nodeRecord(node);
        goneNodes.push(node);
      }
    }
    const gone = new Set(goneNodes);
    const isThere = (key: string): boolean => (this.#nodes.has(key) ? wanted.has(key) : !!byId.find(key));
    const wantedLinks = this.#linksOf(expanded, isThere);
    const known = [...this.#links.values()].flat();
    const leaving = known.filter((link) => link.isPlaced && !wantedLinks.has(link));
    const goneLinks = this.#takeBack(leaving, gone);
    const coming = [...wantedLinks].filter((link) => !link.isPlaced);
    this.#attached = this.#attached.filter((link) => !wantedLinks.has(link));
    for (const link of coming) link.isPlaced = true;
    const newLinks = coming.filter(
      (link) => !link.isDeleted && !link.ends.some((end) => this.#nodes.get(end)?.isDeleted),
    );
    if (!(goneNodes.length + goneLinks.length + newNodes.length + newLinks.length)) return;
    const patch = {
      remove: { nodes: goneNodes, links: goneLinks },
      add: { nodes: newNodes, links: newLinks.map(({ record }) => record) },
    };
    const history = this.host.use('history');
    if (history) history.aside(() => data.patch(patch));
    else data.patch(patch);
    newLinks.forEach((link, i) => (link.live = data.store.links.at(i - newLinks.length)));
  }

  /** New data with the fetched nodes and links that stay. What it has itself is the page's from now on. */
  addTo(data: GraphData, wantedWith: (isOwn: (key: string) => boolean) => Set<string>): GraphData {
    const { byId, keys, live, links: present } = this.host.data.store;
    const given = readRecords(data);
    const links = given.links
      .filter((link) => link[keys.linkSource] != null && link[keys.linkTarget] != null)
      .map((link) => toKnown(keys, link, ''));
    const own = new Set(given.nodes?.map((record) => String(record[keys.nodeId])) ?? links.flatMap(({ ends }) => ends));
    for (const key of own) this.#nodes.delete(key);
    const wanted = wantedWith((key) => own.has(key));
    const nodes = [...this.#nodes].flatMap(([key, known]) => {
      known.isPlaced &&= wanted.has(key);
      return known.isPlaced && byId.find(key) ? live.nodeRecord(byId.find(key)!) : [];
    });
    const isOwn = matcher(this.host, groupByPair(links));
    const inStore = new Set(present);
    const kept = [...this.#links.values()].flat().filter((link) => {
      link.isPlaced &&= link.ends.every((end) => own.has(end) || (wanted.has(end) && this.#nodes.has(end)));
      if (link.isPlaced && inStore.has(link.live!) && !isOwn(fromLive(this.host, link.live!))) return true;
      link.live = undefined;
    });
    if (!nodes.length && !kept.length) return data;
    const ends = (): Fields[] => {
      const ids = links.flatMap(({ record }) => [record[keys.linkSource], record[keys.linkTarget]]);
      return [...new Map(ids.map((id) => [String(id), { [keys.nodeId]: id }])).values()];
    };
    return {
      nodes: [...(given.nodes ?? ends()), ...nodes],
      links: [...given.links, ...kept.map((link) => fromLive(this.host, link.live!).record)],
    };
  }

  #linksOf(expanded: Iterable<string>, isThere: (key: string) => boolean): Set<KnownLink> {
    const ofAnswers = [...expanded].flatMap((key) => this.answers.get(key)?.links ?? []);
    return new Set([...ofAnswers, ...this.#attached].filter(({ ends }) => ends.every(isThere)));
  }

  /** Notes what has become of the links that leave the store, with their edits. Returns those that are still in it. */
  #takeBack(leaving: readonly KnownLink[], goneNodes: ReadonlySet<Fields>): LiveLink[] {
    if (!leaving.length && !goneNodes.size) return [];
    const byLive = new Map(leaving.map((link) => [link.live, link]));
    for (const link of leaving) Object.assign(link, { isPlaced: false, isDeleted: true, live: undefined });
    return this.host.data.store.links.filter((live) => {
      const known = byLive.get(live);
      if (known)
        Object.assign(known, {
          asGiven: known.asGiven ?? known.record,
          record: fromLive(this.host, live).record,
          isDeleted: false,
        });
      else if (goneNodes.has(live.source) || goneNodes.has(live.target)) this.#attached.push(fromLive(this.host, live));
      return known;
    });
  }
}
