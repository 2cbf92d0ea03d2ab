import {
  continues,
  messageOf,
  OnDemand,
  Watch,
  type Fields,
  type LiveData,
  type Plugin,
  type PluginHost,
  type PluginInstance,
} from '../../plugin.js';
import { hintsAtNesting, hintsAtTree } from './hierarchy-hints.js';
import type { Members, Options } from './index.js';
import { optionsFor, plan, type Plan } from './rules.js';
import { signatureOf, summarize, type Room, type Summary } from './summary.js';
import { treeOptions } from './trees.js';

/** Assumed while the element has no size. */
const DEFAULT_ROOM: Room = { width: 800, height: 600 };
/** Data that streams in is summarised again once it has grown or shrunk by this factor. */
const GROWTH = 1.25;
const MIN_BATCH = 3;
/** A tree with more nodes cannot be read, even in rings. */
const MAX_UNFOLDED = 1500;

const HIERARCHY = new OnDemand('nested groups in auto', () => import('./hierarchy.js'));

const sizeOf = ({ nodes, links }: LiveData): number => nodes.length + links.length;

/** Feeds the rules, and makes their result the defaults of the element's options. */
class Auto implements PluginInstance, Members {
  autoOptions: Readonly<Fields> = Object.freeze({});
  /** The data as it was last seen. */
  #data: LiveData = { nodes: [], links: [] };
  #summary?: { value: Summary; signature: string; size: number };
  #plan?: Plan;
  #room?: Room;
  readonly #layoutWishes = new Watch();
  readonly #groupWishes = new Watch();
  #hasRead = false;
  #download?: 'running' | 'failed';

  constructor(private readonly host: PluginHost<Options>) {
    host.on('graph', ({ replaced }) => this.#readData(replaced));
    host.on('view', () => this.#readRoom() && this.#choose());
    host.waitWhile(() => this.#download === 'running', 'preparing');
    this.#readRoom();
    this.#readData();
  }

  update(): void {
    if (this.host.options.auto) this.#choose();
  }

  get #given(): Fields {
    return Object.fromEntries(Object.entries(this.host.options).filter(([name]) => this.host.isGiven(name)));
  }

  /** Returns whether the size is another. An element that is hidden for a while keeps its choices. */
  #readRoom(): boolean {
    const { width, height } = this.host.viewport;
    if (!width || !height || (width === this.#room?.width && height === this.#room.height)) return false;
    if (!this.#room) this.#plan = undefined;
    this.#room = { width, height };
    return true;
  }

  #readData(replaced = false): void {
    const { data, graph } = this.host;
    const before = this.#data;
    const present = (this.#data = { nodes: data.store.nodes, links: data.store.links });
    const isSame = before.nodes === present.nodes && before.links === present.links;
    // A patch never replaces the data, but may leave little of the structure that was summarised.
    if (replaced || (!isSame && !graph.base && !continues(before, present))) this.#summary = this.#plan = undefined;
    const [last, signature, size] = [this.#summary, signatureOf(data), sizeOf(present)];
    const isAlike = last?.signature === signature && size < last.size * GROWTH && size > last.size / GROWTH;
    const file = last?.value.file;
    if (isAlike && file!.direction === data.info.direction && file!.kind === data.info.kind) return;
    if (this.#download === 'failed') this.#download = undefined;
    // Whoever finds the communities says whether they are real, and that was said of the last data.
    if (this.host.isGiven('hasCommunities') && this.#hasRead) this.host.setOption('hasCommunities', undefined);
    this.#hasRead = true;
    // Nodes that came before a whole batch of links said nothing about the form.
    if (last && !last.value.linkCount && present.links.length >= MIN_BATCH) this.#plan = undefined;
    this.#summary = present.nodes.length ? { value: summarize(data, graph, this.#given), signature, size } : undefined;
    this.#choose();
  }

  /** Returns false while the code for it is on its way. A later change of size opens and closes no groups. */
  #findHierarchy(summary: Summary, room: Room, given: Fields): boolean {
    const [mayNest, mayBeTree] = [hintsAtNesting(summary, given), hintsAtTree(summary, given)];
    const mayFold =
      mayBeTree && summary.nodeCount > MAX_UNFOLDED && !(given.layout || given.startNodes || given.loadNeighbors);
    if ((mayNest || mayFold) && !HIERARCHY.module) {
      if (!this.#download) void this.#load();
      return this.#download === 'failed';
    }
    const nested = mayNest ? HIERARCHY.module : undefined;
    const { nodeGroup, nodeParent, groupSeparator, groupDepth, layout, dagMode, directed, positions } = given;
    const wishes = [nodeGroup, nodeParent, groupSeparator, groupDepth, layout, dagMode, directed, positions];
    if (this.#groupWishes.changed(summary, nested, mayBeTree, mayFold, !this.#room, ...wishes)) {
      const { data } = this.host;
      const grouping = nested?.findGrouping(data, summary, given);
      summary.hierarchy =
        (mayBeTree
          ? treeOptions(data, summary, room, given, grouping, mayFold ? HIERARCHY.module?.fold : undefined)
          : undefined) ??
        (grouping && nested!.nestedOptions(data, summary, room, given, grouping));
    }
    return true;
  }

  async #load(): Promise<void> {
    const { host } = this;
    this.#download = 'running';
    try {
      await HIERARCHY.load();
      this.#download = undefined;
    } catch (error) {
      this.#download = 'failed';
      host.problems.error('feature-failed', messageOf(error), error);
    }
    if (host.signal.aborted) return;
    this.#choose();
    host.flush();
    host.requestFrame();
  }

  #choose(): void {
    const { host } = this;
    const [summary, room] = [this.#summary?.value, this.#room ?? DEFAULT_ROOM];
    const given = this.#given;
    // The plan would otherwise hold on to a form that the page no longer asks for.
    if (this.#layoutWishes.changed(given.layout, given.dagMode, given.directed, given.positions))
      this.#plan = undefined;
    if (summary && !this.#findHierarchy(summary, room, given)) return;
    this.#plan = summary && plan(summary, room, given, this.#plan);
    const chosen = summary ? optionsFor(this.#plan!, summary, room, given) : {};
    const before = this.autoOptions;
    if (JSON.stringify(chosen) === JSON.stringify(before)) return;
    // An equal list would count as a change.
    for (const name in chosen)
      if (JSON.stringify(chosen[name]) === JSON.stringify(before[name])) chosen[name] = before[name];
    host.setDefaults((this.autoOptions = Object.freeze(chosen)));
  }
}

export default { name: 'auto', setup: (host) => new Auto(host) } satisfies Plugin<Options>;
