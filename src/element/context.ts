import type { LitElement } from 'lit';
import { Viewport } from '../render/viewport.js';
import { DataController } from './controllers/data.js';
import { DragController } from './controllers/drag.js';
import { FeatureLoader } from './controllers/feature-loader.js';
import { FocusController } from './controllers/focus.js';
import { FrameLoop } from './controllers/frame-loop.js';
import { KeyboardController } from './controllers/keyboard.js';
import { LayoutController } from './controllers/layout.js';
import { PaintController } from './controllers/paint.js';
import { PointerController } from './controllers/pointer.js';
import { SavedLayoutController } from './controllers/saved-layout.js';
import { SettleTracker } from './controllers/settle-tracker.js';
import { SourceController } from './controllers/source.js';
import { StageController } from './controllers/stage.js';
import { StatusController } from './controllers/status.js';
import { StyleController } from './controllers/style.js';
import { ThemeController } from './controllers/theme.js';
import { TooltipController } from './controllers/tooltip.js';
import { ViewController } from './controllers/view.js';
import { dispatch, type EventType, type ForceGraphEventDetails } from './events.js';
import { OptionStore } from './option-store.js';
import type { ForceGraphOptions } from './options/index.js';
import { Problems } from './problems.js';
import { Signals } from './signals.js';

/** One element's parts. It only wires them together; they hear signals in the order in which they are made. */
export class Context {
  readonly optionStore = new OptionStore();
  readonly options: Readonly<ForceGraphOptions> = this.optionStore.values;
  readonly signals = new Signals();
  readonly viewport = new Viewport();
  readonly problems: Problems;
  readonly settling: SettleTracker;
  readonly frames: FrameLoop;
  readonly stage: StageController;
  readonly status: StatusController;
  readonly features: FeatureLoader;
  readonly theme: ThemeController;
  readonly style: StyleController;
  readonly layout: LayoutController;
  readonly data: DataController;
  readonly source: SourceController;
  readonly view: ViewController;
  readonly paint: PaintController;
  readonly pointer: PointerController;
  readonly drag: DragController;
  readonly tooltip: TooltipController;
  readonly focus: FocusController;
  readonly keyboard: KeyboardController;
  readonly savedLayout: SavedLayoutController;
  #flushing = false;

  constructor(readonly host: LitElement) {
    this.problems = new Problems(host);
    this.settling = new SettleTracker(this);
    this.frames = new FrameLoop(this);
    this.stage = new StageController(this);
    this.status = new StatusController(this);
    this.features = new FeatureLoader(this);
    this.theme = new ThemeController(this);
    this.style = new StyleController(this);
    this.layout = new LayoutController(this);
    this.data = new DataController(this);
    this.source = new SourceController(this);
    this.view = new ViewController(this);
    this.paint = new PaintController(this);
    this.pointer = new PointerController(this);
    this.drag = new DragController(this);
    this.tooltip = new TooltipController(this);
    this.focus = new FocusController(this);
    this.keyboard = new KeyboardController(this);
    this.savedLayout = new SavedLayoutController(this);
  }

  /** Acts on the options that were set since the last call. Lit calls it once for a batch; methods call it first. */
  flush(): this {
    if (this.#flushing) return this;
    this.#flushing = true;
    try {
      for (let changes; (changes = this.optionStore.takeChanges(this.problems));) {
        for (const name of changes) this.problems.forgive(name);
        this.signals.send('options', changes);
        this.frames.repaint();
      }
    } finally {
      this.#flushing = false;
    }
    return this;
  }

  /** Fires a DOM event. Returns false when a listener cancelled it. */
  emit<Type extends EventType>(type: Type, detail: ForceGraphEventDetails[Type]): boolean {
    return dispatch(this.host, type, detail);
  }
}

const contexts = new WeakMap<LitElement, Context>();

/** The element's parts, for the element itself and for `compat`. */
export function contextOf(host: LitElement): Context {
  const context = contexts.get(host) ?? new Context(host);
  contexts.set(host, context);
  return context;
}
