import { GraphError, messageOf } from '../errors.js';
import type { Fields } from '../graph/types.js';
import { OnDemand } from '../on-demand.js';
import type { PluginEntry, PluginInstance, RegisteredPlugin, Remove } from './contract.js';
import type { AnyPlugin } from './options/plugins.js';
import type { Changes } from './options/store.js';
import { createHost, type HostParts, type Scope } from './plugin-host.js';

/** Gives the program's object what a user's plug-in declares, until the result is called. Throws for a name that is taken. */
export type ExposeMembers = (plugin: PluginEntry) => Remove;

interface Running {
  scope: Scope;
  controller: AbortController;
  instance?: PluginInstance | void;
}

/** One plug-in on one graph. */
interface Slot {
  rank: number;
  entry: PluginEntry;
  /** That of a built-in plug-in. It is this graph's own, so that a second graph on a page goes through the same steps. */
  code?: OnDemand<{ default: AnyPlugin }>;
  plugin?: AnyPlugin;
  /** What it threw. It is tried again once it has been turned off. */
  failure?: GraphError;
  /** It is set up whatever its options say. */
  required?: boolean;
  running?: Running;
}

/** Loads, sets up, updates and removes plug-ins: the built-in ones in the registry's order, and then the user's. */
export class PluginManager {
  readonly #builtIn: Slot[];
  #users: Slot[] = [];
  /** The user's plug-ins whose members the program has, or else why it has not. */
  readonly #exposed = new Map<AnyPlugin, Remove | Error>();

  constructor(
    private readonly parts: HostParts,
    entries: readonly RegisteredPlugin[],
    private readonly expose: ExposeMembers,
  ) {
    this.#builtIn = entries.map((entry, rank) => ({ entry, rank, code: new OnDemand(entry.name, entry.load) }));
  }

  /** Whether code is on its way that would change the layout. Waiting for it keeps the network out of the picture. */
  get holdsLayout(): boolean {
    return this.#builtIn.some((slot) => this.#shapesLayout(slot) && this.parts.downloads.isPending(slot.code!));
  }

  /** Whether such a plug-in is not set up yet, or has failed to come. */
  get lacksLayoutCode(): boolean {
    return this.#builtIn.some((slot) => this.#shapesLayout(slot) && !slot.running && this.#isWanted(slot));
  }

  /** Adds a plug-in that comes before all others and is never removed. */
  addPermanent(plugin: AnyPlugin): void {
    const slot = { rank: -1, entry: plugin, plugin, required: true };
    this.#builtIn.unshift(slot);
    this.#setUp(slot);
  }

  /** Runs as soon as `plugins` is assigned, so that the program's next line finds their options and methods. */
  declare(): void {
    const plugins = new Set<AnyPlugin>(this.parts.options.values.plugins);
    for (const [plugin, remove] of this.#exposed) {
      if (plugins.has(plugin)) continue;
      if (typeof remove === 'function') remove();
      this.#exposed.delete(plugin);
    }
    for (const plugin of plugins) {
      try {
        if (!this.#exposed.has(plugin)) this.#exposed.set(plugin, this.expose(plugin));
      } catch (error) {
        this.#exposed.set(plugin, error as Error);
      }
    }
  }

  update(changes: Changes): void {
    if (changes.has('plugins')) this.#readUserPlugins();
    // A plug-in that these changes turn off sees them too, so that it can undo its effects.
    for (const { running } of this.#slots) running?.scope.guard(() => running.instance?.update?.(changes));
    this.sync();
  }

  /** Brings the set of plug-ins in line with the options. One that is busy, as with a fade, is removed later. */
  sync(): void {
    const { extensions, options, downloads } = this.parts;
    // The update that is due comes first, and ends with this call.
    if (options.hasChanges) return;
    for (const slot of this.#slots) {
      if (this.#isWanted(slot)) {
        slot.plugin ??= downloads.need(slot.code!, this.#report)?.default;
        continue;
      }
      slot.failure = undefined;
      if (slot.code) downloads.forget(slot.code);
      const isBusy = slot.running && extensions.get('motion', slot.running.scope).some((busy) => busy());
      if (!isBusy) this.#remove(slot);
    }
    const { holdsLayout } = this;
    let anyIsNew = false;
    for (const slot of this.#slots) {
      // Those that shape the layout are set up together, in order, whichever arrives first.
      const waits = holdsLayout && this.#shapesLayout(slot);
      if (!slot.plugin || slot.running || slot.failure || waits || !this.#isWanted(slot)) continue;
      this.#setUp(slot);
      anyIsNew = true;
    }
    // What it has added, such as a layout, may call for another.
    if (anyIsNew) this.sync();
  }

  /** The instance of a user's plug-in, or else of the built-in one of that name. */
  instance(name: string): Fields | undefined {
    const slot = this.#slots.findLast(({ entry, running }) => running && [entry.name, entry.standsIn].includes(name));
    return slot?.running!.instance ?? undefined;
  }

  /** Sets a plug-in up for good, though no option turns it on. Undefined while its code is on its way. */
  require(name: string): Fields | undefined {
    const slot = this.#slotOf(name);
    slot.required = true;
    if (slot.code) slot.failure = undefined;
    this.sync();
    if (slot.failure) throw slot.failure;
    return this.instance(name);
  }

  /** As `require`, once the code is there. */
  async load(name: string): Promise<Fields> {
    const { code } = this.#slotOf(name);
    if (code) await this.parts.downloads.load(code, this.#report);
    this.parts.flush();
    return this.require(name)!;
  }

  get #slots(): Slot[] {
    return [...this.#builtIn, ...this.#users];
  }

  #slotOf(name: string): Slot {
    return this.#slots.findLast(({ entry }) => entry.name === name)!;
  }

  #shapesLayout({ entry, code }: Slot): boolean {
    const takesBoxes = this.parts.options.values.layout !== 'force';
    return !!code && !!(entry.affectsLayout || (entry.affectsBoxes && takesBoxes));
  }

  #isWanted(slot: Slot): boolean {
    const { options, shell } = this.parts;
    const { entry, code, required } = slot;
    if (entry.needsScreen && !shell.hasScreen) return false;
    if (code && this.#users.some((user) => user.entry.name === entry.name)) return false;
    if (required || (!code && !entry.isWanted)) return true;
    const isUser = (other: Slot): boolean => !!other.entry.uses?.includes(entry.name) && this.#isWanted(other);
    const asks = (): unknown => entry.isWanted?.(options.values, shell.element);
    return !!this.parts.problems.guard(`isWanted of ${entry.name}`, asks) || (!!code && this.#slots.some(isUser));
  }

  #readUserPlugins(): void {
    const plugins = new Set<AnyPlugin>(this.parts.options.values.plugins);
    const before = this.#users;
    for (const slot of before) if (!plugins.has(slot.plugin!)) this.#remove(slot);
    this.#users = [...plugins].map((plugin, i) => {
      const slot: Slot = before.find((other) => other.plugin === plugin) ?? { entry: plugin, plugin, rank: 0 };
      const replaced = this.#builtIn.find(({ entry, code }) => code && entry.name === plugin.name);
      slot.rank = replaced?.rank ?? this.#builtIn.length + i;
      if (slot.running) slot.running.scope.rank = slot.rank;
      return slot;
    });
  }

  #setUp(slot: Slot): void {
    const { shell, options } = this.parts;
    const plugin = slot.plugin!;
    const refusal = this.#exposed.get(plugin);
    if (refusal instanceof Error) return this.#fail(slot, 'cannot be added', refusal);
    const controller = new shell.screen.stage.window.AbortController();
    const guard: Scope['guard'] = (run) => {
      if (slot.failure || controller.signal.aborted) return undefined;
      try {
        return run();
      } catch (cause) {
        this.#fail(slot, 'threw', cause);
        // The error may come in the middle of an update or a frame.
        queueMicrotask(() => slot.running === running && this.#remove(slot));
      }
    };
    const running: Running = { scope: { rank: slot.rank, signal: controller.signal, guard }, controller };
    slot.running = running;
    running.instance = guard(() => plugin.setup(createHost(this.parts, running.scope)));
    guard(() => running.instance?.update?.(options.allSet));
  }

  #remove(slot: Slot): void {
    const { running } = slot;
    if (!running) return;
    slot.running = undefined;
    try {
      running.instance?.destroy?.();
    } catch (cause) {
      if (!slot.failure) this.#fail(slot, 'threw', cause);
    }
    running.controller.abort();
    this.parts.frames.repaint();
  }

  #fail(slot: Slot, problem: string, cause: unknown): void {
    const message = `The plug-in ${slot.entry.name} ${problem}: ${messageOf(cause)}`;
    slot.failure = new GraphError('plugin-failed', message, { cause });
    this.#report(slot.failure);
  }

  readonly #report = ({ code, message, cause }: GraphError): void => this.parts.problems.error(code, message, cause);
}
