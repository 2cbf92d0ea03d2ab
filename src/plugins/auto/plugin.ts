import type { LiveData, Plugin, PluginHost, PluginInstance } from '../../core/contract.js';
import type { Changes } from '../../core/options/store.js';
import { continues } from '../../core/plugin-helpers.js';
import type { Fields } from '../../graph/types.js';
import type { Members, Options } from './index.js';
import { optionsFor, plan, type Plan, type Room } from './rules.js';
import { signatureOf, summarize, type Summary } from './summary.js';

/** Assumed while the element has no size. */
const DEFAULT_ROOM: Room = { width: 800, height: 600 };
/** Data that streams in is summarised again once it has grown or shrunk by this factor. */
const GROWTH = 1.25;

const sizeOf = ({ nodes, links }: LiveData): number => nodes.length + links.length;

/** Feeds the rules, and makes their result the defaults of the element's options. */
class Auto implements PluginInstance, Members {
  autoOptions: Readonly<Fields> = Object.freeze({});
  /** The data as it was last seen. */
  #data: LiveData = { nodes: [], links: [] };
  #summary?: { value: Summary; signature: string; size: number };
  #plan?: Plan;
  #room?: Room;
  /** The names of the options that the page had set at the last choice. */
  #given = '';

  constructor(private readonly host: PluginHost<Options>) {
    host.on('graph', () => this.#readData());
    host.on('view', () => this.#readRoom() && this.#choose());
    this.#readRoom();
    this.#readData();
  }

  update(changes: Changes): void {
    const { host } = this;
    const names = Object.keys(this.#givenOptions).join();
    if (!host.options.auto) return;
    if (names !== this.#given || ['layout', 'directed'].some((name) => changes.has(name) && host.isGiven(name))) {
      // The page may have changed its mind about the layout, which the plan would otherwise hold on to.
      if (['layout', 'dagMode', 'directed'].some((name) => changes.has(name))) this.#plan = undefined;
      this.#choose();
    }
  }

  get #givenOptions(): Fields {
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

  #readData(): void {
    const { data, graph } = this.host;
    const before = this.#data;
    const present = (this.#data = { nodes: data.store.nodes, links: data.store.links });
    const isSame = before.nodes === present.nodes && before.links === present.links;
    if (!isSame && !graph.base && !continues(before, present)) this.#summary = this.#plan = undefined;
    const [last, signature, size] = [this.#summary, signatureOf(data), sizeOf(present)];
    const isAlike = last?.signature === signature && size < last.size * GROWTH && size > last.size / GROWTH;
    const file = last?.value.file;
    if (isAlike && file!.direction === data.info.direction && file!.kind === data.info.kind) return;
    // Nodes that came before their links said nothing about the form.
    if (last && !last.value.linkCount) this.#plan = undefined;
    this.#summary = present.nodes.length ? { value: summarize(data, graph), signature, size } : undefined;
    this.#choose();
  }

  #choose(): void {
    const [summary, room, given] = [this.#summary?.value, this.#room ?? DEFAULT_ROOM, this.#givenOptions];
    this.#given = Object.keys(given).join();
    this.#plan = summary && plan(summary, room, given, this.#plan);
    const chosen = summary ? optionsFor(this.#plan!, summary, room, given) : {};
    const before = this.autoOptions;
    if (JSON.stringify(chosen) === JSON.stringify(before)) return;
    // An equal list would count as a change.
    for (const name in chosen)
      if (JSON.stringify(chosen[name]) === JSON.stringify(before[name])) chosen[name] = before[name];
    this.host.setDefaults((this.autoOptions = Object.freeze(chosen)));
  }
}

export default { name: 'auto', setup: (host) => new Auto(host) } satisfies Plugin<Options>;
