import { Watch } from '../cache.js';
import type { GraphError } from '../errors.js';
import { readState, STATE_OPTIONS, type GraphState } from '../graph/state-format.js';
import type { Viewport } from '../graph/viewport.js';
import type { Context } from './context.js';
import type { DataController } from './data.js';
import type { Framing } from './framing.js';
import type { LayoutController } from './layout.js';
import type { Changes } from './options/store.js';
import type { SavedLayoutController } from './saved-layout.js';

interface Parts extends Context {
  data: DataController;
  layout: LayoutController;
  view: Framing;
  viewport: Viewport;
  savedLayout: SavedLayoutController;
  readonly preparing: boolean;
}

/** Saves and restores all that the user did. Plug-ins keep that in options, so none of this waits for their code. */
export class StateController {
  /** From the arrival of a state until its data and the plug-ins have come. */
  restoring = false;
  /** Its layout and view wait until its options have taken effect. */
  #pending?: GraphState;
  readonly #inputs = new Watch();
  /** The state at the last rest, as text. Undefined until data or a state that has just come is at rest. */
  #reported?: string;
  /** What a listener took from the last event. A framework hands it back. */
  #given?: GraphState;

  constructor(private readonly parts: Parts) {}

  get(positions = true): GraphState {
    const { options, view, viewport, savedLayout } = this.parts;
    const entries = STATE_OPTIONS.map((name) => [name, options.isGiven(name) ? options.values[name] : undefined]);
    const state = JSON.parse(JSON.stringify({ version: 1, ...Object.fromEntries(entries) }));
    if (!view.isFitted) state.view = viewport.view;
    if (positions) delete (state.layout = savedLayout.get()).view;
    return state;
  }

  set(saved: unknown): void {
    const state = (this.#pending = readState(saved));
    this.restoring = true;
    for (const name of STATE_OPTIONS) this.parts.options.set(name, state[name]);
    this.parts.frames.request();
  }

  /** Runs before the data of the same update is taken in. */
  update(changes: Changes): void {
    const { state } = this.parts.options.values;
    try {
      if (changes.has('state') && state && state !== this.#given) this.set(state);
    } catch (error) {
      const { code, message } = error as GraphError;
      this.parts.problems.error(code, message);
    }
  }

  /** Call when no option is left to apply. */
  place(): void {
    const { view, savedLayout } = this.parts;
    const state = this.#pending;
    if (!state) return;
    this.#pending = undefined;
    if (state.layout) savedLayout.set({ ...state.layout, view: state.view });
    if (!state.view) return view.follow();
    view.allowZoom(state.view.k);
    view.moveTo(state.view);
  }

  /** Fires `state-change` when the state is another, and has come to rest. */
  report(): void {
    const { data, layout, view, viewport, options, extensions, shell, preparing, emit } = this.parts;
    const { graph } = data;
    if (this.restoring || data.awaited) this.#reported = undefined;
    // What the user changes during the first layout is not part of the first state.
    else if (shell.action) this.#reported ??= JSON.stringify([this.get(false)]);
    this.restoring &&= preparing || data.awaited;
    const isMoving = (layout.running && !layout.endless) || view.gliding || shell.screen.pointer.moving;
    if (isMoving || preparing || data.awaited || extensions.service('adjusting')) return;
    const moves = layout.endless || graph.moves;
    const inputs = [...STATE_OPTIONS.map((name) => options.values[name]), viewport.k, viewport.x, viewport.y, moves];
    if (!this.#inputs.changed(...inputs) && this.#reported) return;
    const before = this.#reported;
    this.#reported = JSON.stringify([this.get(false), moves]);
    if (before === undefined || before === this.#reported) return;
    // The positions of a large graph are not copied for a page that does not look at them.
    let state: GraphState | undefined;
    const read = (): GraphState => (state ??= this.#given = this.get());
    emit('state-change', {
      get state() {
        return read();
      },
    });
  }
}
