// The communities that a map shows where the page names no groups. They describe all the data, as `@community` does.

import { findRegions, findRegionsAsync, KnownRegions, type Regions, type WeightedTopology } from '../../algorithms.js';
import {
  continues,
  messageOf,
  NodeField,
  runAtOnce,
  sameItems,
  topologyOf,
  weightsOf,
  type Fields,
  type LiveData,
  type PluginHost,
  type SavedLayout,
} from '../../plugin.js';

const FIELD = '@community';
/** Up to this many nodes and links, finding them takes less time than starting a worker does. */
const INLINE_SIZE = 3000;
/** Once this share of the links has changed, the communities are found afresh. */
const MAX_DRIFT = 0.5;
/** The communities say nothing of data with so many times their links. */
const MAX_GROWTH = 10;

interface Snapshot extends LiveData {
  network: WeightedTopology;
}

export class Communities {
  /** Undefined until the first ones of this data are found. */
  known?: KnownRegions;
  #snapshot?: Snapshot;
  #job?: AbortController;
  #field?: NodeField;

  constructor(private readonly host: PluginHost) {
    host.waitWhile(() => !!this.#job);
    host.waitWhile(() => !!this.#job && !this.known, 'preparing');
    host.on('save', (saved) => this.#save(saved));
    host.on('restore', (saved) => this.#restore(saved));
  }

  /** Follows the data and the weights. `afresh`: the last communities are no guide. */
  read(afresh = false): void {
    const { nodes, links } = this.host.data.store;
    const last = this.#snapshot;
    const weights = weightsOf(this.host, links);
    const isSame = last?.nodes === nodes && last.links === links;
    if (isSame && sameItems(weights ?? [], last.network.weights ?? [])) return this.#field?.refill();
    const network = { ...(isSame ? last.network : topologyOf({ nodes, links })), weights };
    const snapshot = (this.#snapshot = { nodes, links, network });
    if (!last || !continues(last, snapshot) || links.length > MAX_GROWTH * last.links.length) this.#forget();
    if (this.known) this.#adopt(this.known.follow(nodes, network));
    // A stream of patches must not keep a job from ever finishing.
    if (afresh || (!this.#job && (!this.known || this.known.drift > MAX_DRIFT))) this.#find(snapshot);
  }

  /** Keeps the computed field on the nodes for as long as an option names it. */
  offerField(): void {
    const isNamed = this.#isNamed;
    if (isNamed === !!this.#field) return;
    this.#field?.remove();
    this.#field = isNamed ? new NodeField(FIELD) : undefined;
    if (this.known) this.#adopt(this.known);
  }

  stop(): void {
    // If it is still named, the metrics have taken it over.
    if (this.#isNamed) this.#field = undefined;
    this.#forget();
    this.#snapshot = this.#field = undefined;
  }

  get #isNamed(): boolean {
    const values = Object.values(this.host.options as Fields);
    return values.some((value) => [value?.value ?? value].flat().includes(FIELD));
  }

  #forget(): void {
    this.#job?.abort();
    this.#field?.remove();
    this.#job = this.known = undefined;
  }

  #find(snapshot: Snapshot): void {
    const { network } = snapshot;
    this.#job = void this.#job?.abort();
    if (network.nodeCount + network.source.length > INLINE_SIZE) void this.#runJob(snapshot);
    else this.#take(snapshot, runAtOnce(findRegions({ network })));
  }

  async #runJob(snapshot: Snapshot): Promise<void> {
    const { host } = this;
    const { signal } = (this.#job = new AbortController());
    try {
      const regions = await findRegionsAsync({ network: snapshot.network }, { signal, onProgress() {} });
      if (signal.aborted) return;
      this.#job = undefined;
      this.#take(snapshot, regions);
      host.flush();
    } catch (cause) {
      if (signal.aborted) return;
      this.#job = undefined;
      host.problems.error('layout-failed', `The map's communities could not be found: ${messageOf(cause)}`, cause);
    }
    host.requestFrame();
  }

  /** The data may have changed since the regions were asked for. */
  #take(of: Snapshot, regions: Regions): void {
    const now = this.#snapshot!;
    const found = new KnownRegions(of.nodes, of.network, this.known?.lendNumbers(of.nodes, regions) ?? regions);
    this.#adopt(of === now ? found : found.follow(now.nodes, now.network));
    if (now.links.length) this.host.setOption('hasCommunities', regions.areReal);
  }

  #adopt(known: KnownRegions): void {
    this.known = known;
    this.#field?.write(known.nodes, new Uint32Array(known.regions.community));
    this.host.restyle();
  }

  /** Communities that have followed changes cannot be found again from the data. */
  #save(saved: SavedLayout): void {
    const { known } = this;
    if (!known) return;
    const { community, parts } = known.regions;
    const places = known.placesOf(saved.nodes.map(({ id }) => this.host.data.findNode(id)!));
    saved.regions = Array.from(places, (at) =>
      [community, ...parts]
        .map((level) => level[at])
        .filter((number) => number >= 0)
        .join('/'),
    );
  }

  #restore({ nodes, regions: paths }: SavedLayout): void {
    const { known } = this;
    if (!known || !paths) return;
    const [community, ...parts] = [known.regions.community, ...known.regions.parts].map(({ length }) =>
      new Int32Array(length).fill(-1),
    );
    known.placesOf(nodes.map(({ id }) => this.host.data.findNode(id)!)).forEach((at, i) => {
      if (at < 0 || !/^\d{1,7}(\/\d{1,7})*$/.test(paths[i])) return;
      const numbers = paths[i].split('/');
      [community, ...parts].forEach((level, depth) => (level[at] = +(numbers[depth] ?? -1)));
    });
    const { network } = this.#snapshot!;
    this.#adopt(
      new KnownRegions(known.nodes, network, { ...known.regions, community, parts }).follow(known.nodes, network),
    );
  }
}
