import { GraphError, messageOf } from '../errors.js';
import type { Fields } from '../graph/types.js';
import type { Plugin, RegisteredPlugin, PluginInstance } from './contract.js';
import { importAgainOnFailure } from './import-module.js';
import { property, type Option } from './options/option.js';
import type { Changes } from './options/store.js';
import { createHost, type HostParts, type Scope } from './plugin-host.js';

/** The layout waits this long for a plug-in that affects it. After that, the graph is shown without it for now. */
const LAYOUT_WAIT_MS = 500;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each plug-in declares the options that it reads
type AnyPlugin = Plugin<any>;

function pluginList(): Option<readonly AnyPlugin[] | undefined> {
  const isPlugin = (plugin?: Plugin): boolean => typeof plugin?.setup === 'function';
  const convert = (value: unknown): AnyPlugin[] | undefined =>
    Array.isArray(value) && value.every(isPlugin) ? value : undefined;
  return { ...property<readonly AnyPlugin[]>('paint'), expects: 'a list of plug-ins, each { name, setup }', convert };
}

export class PluginOptions {
  /** Your own plug-ins. Each is set up when it enters the list, and removed when it leaves. */
  plugins = pluginList();
}

/** One plug-in on one element. */
interface Slot {
  rank: number;
  /** Undefined for a user's plug-in. */
  entry?: RegisteredPlugin;
  plugin?: AnyPlugin;
  download?: Promise<void>;
  /** Why it could not be loaded or run. It is tried again once it has been turned off, or the network returns. */
  failure?: GraphError;
  /** One of its methods was called. */
  required?: boolean;
  active?: { scope: Scope; controller: AbortController; instance?: PluginInstance | void };
}

/** Loads, sets up, updates and removes plug-ins: the built-in ones in the registry's order, and then the user's. */
export class PluginManager {
  readonly #builtIn: Slot[];
  #users: Slot[] = [];
  #waitUntil = 0;

  constructor(
    entries: readonly RegisteredPlugin[],
    private readonly parts: HostParts,
  ) {
    this.#builtIn = entries.map((entry, rank) => ({ entry, rank }));
  }

  get loading(): boolean {
    return this.#builtIn.some(({ download }) => download);
  }

  /** Whether the layout should wait for code, so that the speed of the network does not change the picture. */
  get holdsLayout(): boolean {
    return this.#loadsLayoutCode && performance.now() < this.#waitUntil;
  }

  /** Adds a plug-in that comes before all others and is never removed. */
  addPermanent(plugin: AnyPlugin): void {
    const slot = { rank: -1, plugin, required: true };
    this.#builtIn.unshift(slot);
    this.#setUp(slot);
  }

  connect(signal: AbortSignal): void {
    const { shared, stage, extensions } = this.parts;
    const children = new stage.window.MutationObserver(() => this.sync());
    children.observe(shared.element, { childList: true, subtree: true, attributes: true, attributeFilter: ['slot'] });
    signal.addEventListener('abort', () => children.disconnect());
    const retry = (): void => {
      for (const slot of this.#builtIn) if (!slot.plugin) slot.failure = undefined;
      this.sync();
    };
    stage.window.addEventListener('online', retry, { signal });
    for (const connected of extensions.get('connected')) connected(signal);
    this.sync();
  }

  update(changes: Changes): void {
    if (changes.has('plugins')) this.#readUserPlugins();
    // A plug-in that these changes turn off sees them too, so that it can undo its effects.
    for (const { active } of this.#slots) active?.scope.guard(() => active.instance?.update?.(changes));
    this.sync();
  }

  /** Brings the set of plug-ins in line with the options. One that is busy, as with a fade, is removed later. */
  sync(): void {
    const { extensions, options } = this.parts;
    // The update that is due comes first, and ends with this call.
    if (options.hasChanges) return;
    for (const slot of this.#slots) {
      if (!this.#isWanted(slot)) {
        slot.failure = undefined;
        const isBusy = slot.active && extensions.get('motion', slot.active.scope).some((busy) => busy());
        if (!isBusy) this.#remove(slot);
      } else if (!slot.plugin && !slot.failure) slot.download ??= this.#download(slot);
    }
    for (const slot of this.#slots) {
      // Those that affect the layout are set up together, in order, whichever arrives first.
      const waits = slot.entry?.affectsLayout && this.holdsLayout;
      if (slot.plugin && !slot.active && !slot.failure && !waits && this.#isWanted(slot)) this.#setUp(slot);
    }
  }

  /** The instance of a built-in plug-in, or of the user's plug-in that replaces it. */
  instance(name: string): Fields | undefined {
    return this.#slots.findLast(({ plugin, active }) => active && plugin!.name === name)?.active!.instance ?? undefined;
  }

  /** Loads a built-in plug-in that no option turns on. */
  async load(name: string): Promise<Fields> {
    const slot = this.#builtIn.find(({ entry }) => entry?.name === name)!;
    Object.assign(slot, { required: true, failure: undefined });
    this.sync();
    await slot.download;
    if (slot.failure) throw slot.failure;
    return this.instance(name)!;
  }

  get #slots(): Slot[] {
    return [...this.#builtIn, ...this.#users];
  }

  get #loadsLayoutCode(): boolean {
    return this.#builtIn.some(({ download, entry }) => download && entry!.affectsLayout);
  }

  #isWanted({ entry, required }: Slot): boolean {
    if (!entry) return true;
    const { options, element } = this.parts.shared;
    const isReplaced = this.#users.some(({ plugin }) => plugin!.name === entry.name);
    return !isReplaced && !!(required || entry.isWanted?.(options, element));
  }

  #readUserPlugins(): void {
    const plugins = new Set<AnyPlugin>(this.parts.options.values.plugins);
    const before = this.#users;
    for (const slot of before) if (!plugins.has(slot.plugin!)) this.#remove(slot);
    this.#users = [...plugins].map((plugin, i) => {
      const slot = before.find((other) => other.plugin === plugin) ?? { plugin, rank: 0 };
      slot.rank =
        this.#builtIn.find(({ entry }) => entry && entry.name === plugin.name)?.rank ?? this.#builtIn.length + i;
      if (slot.active) slot.active.scope.rank = slot.rank;
      return slot;
    });
  }

  async #download(slot: Slot): Promise<void> {
    const { shared } = this.parts;
    const { name, load, affectsLayout } = slot.entry!;
    if (affectsLayout && !this.#loadsLayoutCode) this.#waitUntil = performance.now() + LAYOUT_WAIT_MS;
    try {
      slot.plugin = (await importAgainOnFailure(load)).default;
    } catch (cause) {
      this.#fail(slot, 'feature-failed', `The code for ${name} could not be loaded`, cause);
    }
    slot.download = undefined;
    shared.flush();
    this.sync();
    shared.repaint();
  }

  #setUp(slot: Slot): void {
    const { stage, options } = this.parts;
    const plugin = slot.plugin!;
    const controller = new stage.window.AbortController();
    const guard: Scope['guard'] = (run) => {
      if (slot.failure || controller.signal.aborted) return undefined;
      try {
        return run();
      } catch (cause) {
        this.#fail(slot, 'plugin-failed', `The plug-in ${plugin.name} threw`, cause);
        // The error may come in the middle of an update or a frame.
        queueMicrotask(() => slot.active === active && this.#remove(slot));
      }
    };
    const active: Slot['active'] & {} = { scope: { rank: slot.rank, signal: controller.signal, guard }, controller };
    slot.active = active;
    active.instance = guard(() => plugin.setup(createHost(this.parts, active.scope)));
    guard(() => active.instance?.update?.(options.allSet));
  }

  #remove(slot: Slot): void {
    const { active } = slot;
    if (!active) return;
    slot.active = undefined;
    try {
      active.instance?.destroy?.();
    } catch (cause) {
      if (!slot.failure) this.#fail(slot, 'plugin-failed', `The plug-in ${slot.plugin!.name} threw`, cause);
    }
    active.controller.abort();
    this.parts.shared.repaint();
  }

  #fail(slot: Slot, code: string, problem: string, cause: unknown): void {
    slot.failure = new GraphError(code, `${problem}: ${messageOf(cause)}`, { cause });
    this.parts.shared.problems.error(code, slot.failure.message, cause);
  }
}
