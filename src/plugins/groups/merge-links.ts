import {
  cachedFor,
  linksIn,
  Watch,
  type Changes,
  type Fields,
  type Graph,
  type LiveData,
  type LiveLink,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Reader,
  type Scene,
} from '../../plugin.js';
import { aggregated } from './aggregate.js';
import type { Options } from './index.js';
import { showLinkCounts } from './link-counts.js';
import { findParallels } from './parallels.js';
import { formatCount, prototypeOfWholes, shareFields } from './summary.js';

/** The key of a merged link's place among the others. */
const PLACE = Symbol();
/** With more merged links, reading their accessors again waits for the end of a gesture. */
const MAX_RESTYLED = 1000;
/** In CSS pixels, what the largest count adds to a link's width. A count below the second gets less. */
const [EXTRA_WIDTH, LEAST_FULL_COUNT] = [{ few: 3, many: 1.5 }, 12];
/** No more counts than this are ever drawn. */
const MAX_COUNTED = 500;
const OPTIONS = ['aggregate', 'directed', 'linkDirectionalArrowLength', 'linkAutoColorBy', 'messages'];

/** The members of whole `i` are those from `start[i]` up to `start[i + 1]`, with their `places` in the store. */
interface Merged {
  wholes: LiveLink[];
  start: Uint32Array;
  members: LiveLink[];
  places: Uint32Array;
  /** The count that gets the full width. */
  most: number;
}

/** Shows the links between two nodes as one. That counts only the members which the time range and the filters leave. */
class MergeLinks implements PluginInstance {
  #merged: Merged = {
    wholes: [],
    start: new Uint32Array(1),
    members: [],
    places: new Uint32Array(),
    most: LEAST_FULL_COUNT,
  };
  #counts = new Uint32Array();
  readonly #countInputs = new Watch();
  readonly #styled = new Watch();
  /** The index of each whole in a graph. */
  readonly #indices = cachedFor((merged: Merged) =>
    cachedFor((graph: Graph) => Int32Array.from(merged.wholes, (whole) => (graph.hasLink(whole) ? whole.index : -1))),
  );

  constructor(private readonly host: PluginHost<Options>) {
    host.addTransform((data) => this.#merge(data));
    host.provide('maskMerged', (scene) => this.#mask(scene));
    host.addStyler({ links: () => void this.#styled.changed(this.#countMembers()) });
    host.on('frame', () => this.#followMask());
    showLinkCounts(host, (scene) => this.#largest(scene));
  }

  update(changes: Changes): void {
    if (!changes.has('mergeLinks') && OPTIONS.some((name) => changes.has(name))) this.host.data.refresh();
    this.#followMask();
  }

  /** Accessors may read the count or the members. */
  #followMask(): void {
    const waits = this.#merged.wholes.length > MAX_RESTYLED && this.host.use('adjusting');
    if (!waits && this.#styled.changed(this.#countMembers())) this.host.restyle();
  }

  #merge(data: LiveData): LiveData {
    const {
      options,
      data: { info, store },
    } = this.host;
    const { links } = data;
    const allDirected = (options.directed ?? info.directed === true) || !!options.linkDirectionalArrowLength;
    // A link that ends on a collapsed group is merged already.
    const { start, order } = findParallels(data, (link) =>
      linksIn(link) ? undefined : allDirected || link.directed === true,
    );
    const before = this.#merged;
    const earlier = new Map(before.wholes.map((whole, i) => [before.members[before.start[i]], whole]));
    const members = Array.from(order, (i) => links[i]);
    const inStore = links !== store.links && new Map(store.links.map((link, i) => [link, i]));
    const places = inStore ? order.map((_, i) => inStore.get(members[i]) ?? store.links.length) : order;
    const merged: Merged = { wholes: [], start, members, places, most: LEAST_FULL_COUNT };
    const prototype = this.#prototypeFor(merged);
    const shown: (LiveLink | undefined)[] = [...links];
    for (let i = 0; i + 1 < start.length; i++) {
      const own = members.slice(start[i], start[i + 1]);
      const [{ source, target }] = own;
      merged.most = Math.max(merged.most, own.length);
      // The layout knows a link by its object.
      const kept = earlier.get(own[0]);
      const whole: Fields = kept ? Object.setPrototypeOf(kept, Object.prototype) : { source, target, index: 0 };
      for (const field of kept ? Object.keys(kept).slice(3) : []) delete whole[field];
      shareFields(whole, own, (field) => field === options.linkAutoColorBy);
      for (const field in prototype) delete whole[field];
      merged.wholes.push(Object.setPrototypeOf(Object.assign(whole, { [PLACE]: i }), prototype));
      for (let at = start[i]; at < start[i + 1]; at++)
        shown[order[at]] = at === start[i] ? (whole as LiveLink) : undefined;
    }
    this.#merged = merged;
    return merged.wholes.length ? { ...data, links: shown.filter((link) => !!link) } : data;
  }

  #prototypeFor(merged: Merged): object {
    const { options, problems, translate } = this.host;
    const { start, members, places } = merged;
    const placeOf = (whole: Fields): number => whole[PLACE as never];
    const membersOf = (whole: Fields): LiveLink[] => {
      const passes = merged === this.#merged ? this.host.use('mask')?.sieve.links : undefined;
      const first = start[placeOf(whole)];
      const all = members.slice(first, start[placeOf(whole) + 1]);
      const left = passes && all.filter((_, i) => passes[places[first + i]] !== 0);
      return left?.length ? left : all;
    };
    const countOf: Reader<number> = (whole) =>
      (merged === this.#merged && this.#countMembers()[placeOf(whole)]) || membersOf(whole).length;
    const computed: Record<string, Reader> = { width: (whole) => this.#widthFor(countOf(whole)) };
    if (!members.some((member) => 'count' in member)) computed.count = countOf;
    for (const [field, rule] of Object.entries(options.aggregate ?? {})) {
      computed[field] = (whole) => aggregated({ [field]: rule }, membersOf(whole), problems)[field];
    }
    return prototypeOfWholes(
      (whole) => ({
        get members() {
          return membersOf(whole);
        },
        get text() {
          return translate('mergedLinks', '{count} links', { count: formatCount(countOf(whole)) });
        },
      }),
      computed,
    );
  }

  /** It goes in steps, since links of one width are drawn together. Among many links, wide ones would merge into a blot. */
  #widthFor(count: number): number {
    const { wholes, most } = this.#merged;
    const extra = wholes.length > MAX_RESTYLED ? EXTRA_WIDTH.many : EXTRA_WIDTH.few;
    return 1 + Math.ceil(4 * extra * Math.sqrt((count - 1) / (most - 1))) / 4;
  }

  /** By whole, how many members the mask leaves. It is another array after each change. */
  #countMembers(): Uint32Array {
    const { wholes, start, places } = this.#merged;
    const passes = this.host.use('mask')?.sieve.links;
    if (!this.#countInputs.changed(wholes, passes)) return this.#counts;
    const counts = (this.#counts = new Uint32Array(wholes.length));
    for (let i = 0; i < counts.length; i++) {
      if (!passes) counts[i] = start[i + 1] - start[i];
      else for (let at = start[i]; at < start[i + 1]; at++) counts[i] += passes[places[at]] ?? 1;
    }
    return counts;
  }

  #mask({ graph, links }: Scene): void {
    const counts = this.#countMembers();
    const indices = this.#indices(this.#merged)(graph);
    const followsCount = !links.range && !this.host.isGiven('linkWidth') && counts.length > MAX_RESTYLED;
    if (followsCount) links.width = links.width.slice();
    for (let i = 0; i < counts.length; i++) {
      if (!counts[i]) links.visible[indices[i]] = 0;
      else if (followsCount) links.width[indices[i]] = this.#widthFor(counts[i]);
    }
  }

  #largest({ graph }: Scene): [link: number, count: number][] {
    const counts = this.#countMembers();
    const indices = this.#indices(this.#merged)(graph);
    // Sorting all would take a frame's time, so a tally finds the least count that is worth drawing.
    const tally = new Uint32Array(MAX_COUNTED + 1);
    for (const count of counts) tally[Math.min(count, MAX_COUNTED)]++;
    let least = MAX_COUNTED;
    for (let sum = tally[least]; least > 2 && sum + tally[least - 1] <= MAX_COUNTED;) sum += tally[--least];
    const largest: [number, number][] = [];
    for (let i = 0; i < counts.length; i++) if (counts[i] >= least) largest.push([indices[i], counts[i]]);
    return largest;
  }
}

export default { name: 'merge-links', setup: (host) => new MergeLinks(host) } satisfies Plugin<Options>;
