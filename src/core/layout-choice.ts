import { describe } from '../errors.js';
import type { Force, Layout, LayoutInput } from '../layout/contract.js';
import type { LayoutEngine } from '../layout/engine.js';
import type { CustomStart } from '../layout/start/pending-start.js';
import type { Context } from './context.js';
import { checkPositions, nameOfLayout, reportFailure } from './run-layout.js';

/** Finds the layout that the options name, and gives the engine what it and the plug-ins add to the simulation. */
export class LayoutChoice {
  /** The selected layout, when it is live. */
  #live?: Layout;
  #collected?: Force[];

  constructor(
    private readonly context: Context,
    private readonly engine: LayoutEngine,
    private readonly input: () => LayoutInput,
  ) {}

  get selected(): Layout | undefined {
    const { options, extensions } = this.context;
    const { layout } = options.values;
    return typeof layout === 'object' ? layout : extensions.get('layout').findLast(({ name }) => name === layout);
  }

  get isLive(): boolean {
    return !!this.#live;
  }

  /** Those of the plug-ins. A plug-in that asks while it makes its own gets those that come before it. */
  get forces(): Force[] {
    if (this.#collected) return this.#collected;
    const forces: Force[] = [];
    this.#collected = forces;
    for (const forceOf of this.context.extensions.get('force')) {
      const force = forceOf();
      if (force) forces.push(force);
    }
    this.#collected = undefined;
    return forces;
  }

  /**
   * Switches between the default forces and a live layout, and returns whether it did. With `lacksCode`, a name that is
   * unknown may be that of a layout whose code has not come.
   */
  select(lacksCode: boolean): boolean {
    const { selected } = this;
    const { options, problems } = this.context;
    const name = options.values.layout;
    if (!selected && name !== 'force' && !lacksCode) {
      problems.warn('invalid-option', `There is no layout ${describe(name)}. The default applies.`);
    }
    const live = selected?.force && selected;
    if (live === this.#live) return false;
    this.#live = live;
    return true;
  }

  readForces(): void {
    const live = this.#live;
    const model = live && this.context.problems.guard(nameOfLayout(live), () => live.force!());
    const { forces } = this;
    const start = forces.find(({ start }) => start)?.start ?? live;
    this.engine.customStart = start && this.#startOf(start);
    this.engine.forces.setCustom(forces, model);
  }

  #startOf(layout: Layout): CustomStart {
    return async ({ given, scale }, control) => {
      const input = this.input();
      const provisional = { x: input.x, y: input.y };
      try {
        return checkPositions(await layout.run(Object.assign(input, given, { scale }), control), input.nodeCount);
      } catch (error) {
        if (!control.signal.aborted) reportFailure(this.context.problems, layout, error);
        return provisional;
      }
    };
  }
}
