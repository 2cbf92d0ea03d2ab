import {
  cachedFor,
  extendBox,
  linksNamedBy,
  topologyOf,
  userChoice,
  Watch,
  type Box,
  type Fields,
  type Graph,
  type MaskService,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Scene,
  type Sieve,
  type Topology,
} from '../../plugin.js';
import type { Options } from './index.js';
import { Receding } from './recede.js';

type Kind = keyof Sieve;

const KINDS = ['nodes', 'links'] as const;
const ALL_PASS: Sieve = {};

const placesIn = cachedFor((items: readonly Fields[]) => {
  const places = new Map<Fields, number>();
  for (let i = 0; i < items.length; i++) places.set(items[i], i);
  return places;
});

function intersect(columns: (Uint8Array | undefined)[]): Uint8Array | undefined {
  const [first, ...others] = columns.filter((column) => !!column);
  const both = first?.slice();
  for (const other of others) for (let i = 0; i < both.length; i++) both[i] &= other[i];
  return both;
}

/** Hides the links of hidden nodes. */
function cutLinks(links: Uint8Array, nodes: Uint8Array, { source, target }: Topology): void {
  for (let i = 0; i < links.length; i++) links[i] &= nodes[source[i]] & nodes[target[i]];
}

/** Joins what the time range, the filters and the user rule out, and hides that in the scene. */
class Mask implements PluginInstance, MaskService {
  edition = {};
  readonly #inputs = new Watch();
  #sieve = ALL_PASS;
  /** The sieve that the picture has, or is about to get. */
  #followed = ALL_PASS;
  #isRefreshing = false;
  /** Whether nothing in the last scene was derived from what is visible, so that its styles can serve again. */
  #isPlain = false;
  /** By style, what was visible before the mask. */
  readonly #unmasked = new WeakMap<object, Uint8Array>();
  readonly #receding = new Receding();
  readonly #topology = cachedFor((): Topology => {
    const { graph, data } = this.host;
    return graph.nodes === data.store.nodes && graph.links === data.store.links ? graph : topologyOf(data.store);
  });
  /** For each shown item, its place in the store, or −1. */
  readonly #places = cachedFor(() =>
    cachedFor((items: readonly Fields[]) => {
      const places = placesIn(this.host.data.store[items === this.host.graph.nodes ? 'nodes' : 'links']);
      return Int32Array.from(items, (item) => places.get(item) ?? -1);
    }),
  );

  constructor(private readonly host: PluginHost<Options>) {
    host.provide('mask', this);
    // What a state has hidden goes with its data, also where there is no menu.
    for (const name of ['hiddenNodes', 'hiddenLinks']) userChoice(host, name);
    host.addTransform((data) => {
      if (!this.#isRefreshing) this.edition = {};
      return data;
    });
    host.addExtent((box) => this.#extend(box));
    // The plug-ins that sift may come and go between updates.
    host.on('frame', () => this.update());
  }

  get sieve(): Sieve {
    const { host } = this;
    const { hiddenNodes, hiddenLinks } = host.options;
    const sieves = [host.use('inTime')?.(), host.use('passesFilters')?.()];
    if (!this.#inputs.changed(this.edition, hiddenNodes, hiddenLinks, ...sieves)) return this.#sieve;
    sieves.push(this.#unhidden());
    const [nodes, own] = KINDS.map((kind) => intersect(sieves.map((sieve) => sieve?.[kind])));
    const links = own ?? (nodes && new Uint8Array(host.data.store.links.length).fill(1));
    if (nodes) cutLinks(links!, nodes, this.#topology(this.edition));
    return (this.#sieve = links ? { nodes, links } : ALL_PASS);
  }

  passes(kind: Kind, item: Fields): boolean {
    const column = this.sieve[kind];
    return !column || column[placesIn(this.host.data.store[kind]).get(item)!] !== 0;
  }

  update(): void {
    const { host, sieve } = this;
    if (sieve === this.#followed) return;
    this.#followed = sieve;
    if (!host.data.groupNodes.length) return this.#isPlain ? host.remask() : host.restyle();
    // A collapsed group counts and sums only the members that are left.
    this.#isRefreshing = true;
    host.data.refresh();
    this.#isRefreshing = false;
  }

  apply(scene: Scene): void {
    const { host, sieve } = this;
    const { graph, nodes, links } = scene;
    this.#isPlain = !(links.routes || links.ends || host.data.anchors.length);
    for (const kind of KINDS) this.#hide(scene[kind], graph, kind, sieve[kind]);
    host.use('maskMerged')?.(scene);
    if (sieve.nodes && graph.links !== host.data.store.links) cutLinks(links.visible, nodes.visible, graph);
    this.#receding.apply(scene, !!host.use('inTime')?.()?.links);
  }

  /** Stylers may have kept the first column, so that is changed in place. Bitmaps are kept against the later ones. */
  #hide(style: { visible: Uint8Array }, graph: Graph, kind: Kind, passes?: Uint8Array): void {
    const unmasked = this.#unmasked.get(style);
    if (unmasked) style.visible = unmasked.slice();
    else this.#unmasked.set(style, style.visible.slice());
    const { visible } = style;
    if (!passes) return;
    if (graph[kind] === this.host.data.store[kind]) {
      for (let i = 0; i < visible.length; i++) visible[i] &= passes[i];
      return;
    }
    const places = this.#places(this.edition)(graph[kind]);
    for (let i = 0; i < visible.length; i++) if (places[i] >= 0) visible[i] &= passes[places[i]];
  }

  /** Undefined where nothing is hidden. */
  #unhidden(): Sieve | undefined {
    const { options, data } = this.host;
    const { store } = data;
    const without = (kind: Kind, hidden: readonly (Fields | undefined)[]): Uint8Array | undefined => {
      const set = new Set(hidden);
      return set.size ? Uint8Array.from(store[kind] as readonly Fields[], (item) => +!set.has(item)) : undefined;
    };
    return {
      nodes: without(
        'nodes',
        options.hiddenNodes.map((id) => store.byId.find(id)),
      ),
      links: without('links', linksNamedBy(store, options.hiddenLinks)),
    };
  }

  /** The view has room for the nodes of all times, so that it need not move as time runs. */
  #extend(box: Box): void {
    if (!this.host.use('inTime')?.()?.nodes) return;
    const { graph, nodes } = this.host.scene;
    this.#unmasked.get(nodes)?.forEach((visible, i) => {
      if (visible && !nodes.visible[i]) extendBox(box, graph.x[i], graph.y[i], nodes.radius[i]);
    });
  }
}

export default { name: 'mask', setup: (host) => new Mask(host) } satisfies Plugin<Options>;
