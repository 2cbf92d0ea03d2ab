import type { ReactiveElement } from 'lit';
import { Viewport } from '../render/viewport.js';
import { Accessibility, type LoadKeyboard } from './accessibility.js';
import type { GraphChange, RegisteredPlugin, Work } from './contract.js';
import { DataController } from './data.js';
import { DragController } from './drag.js';
import { dispatch, type Emit } from './events.js';
import { Extensions } from './extensions.js';
import { FocusController } from './focus.js';
import { FrameLoop } from './frame-loop.js';
import { LayoutController } from './layout.js';
import { translate, type Translate } from './messages.js';
import { OnDemand } from './on-demand.js';
import { OptionStore, type Changes, type OptionTable } from './options/store.js';
import { Painter } from './paint.js';
import type { SharedHost } from './plugin-host.js';
import { PluginManager } from './plugin-manager.js';
import { PointerController } from './pointer.js';
import { Problems } from './problems.js';
import { SavedLayoutController } from './saved-layout.js';
import { SettleTracker } from './settle-tracker.js';
import type { SourceController, SourceParts } from './source.js';
import { Stage } from './stage.js';
import { Status } from './status.js';
import { StyleController } from './style.js';
import { ThemeReader } from './theme.js';
import { Tooltip } from './tooltip.js';
import { ViewController } from './view.js';

const FILE_OPTIONS = /^(layout(Direction)?|(node|link)(Shape|Text(Color)?|Group|BorderColor|LineDash|Visibility))$/;
const isVisible = ({ visible }: { visible?: unknown }): boolean => visible !== false;

/** Runs the layouts that are not live. */
const LAYOUT_RUNNER: RegisteredPlugin = {
  name: 'layout-runner',
  affectsLayout: true,
  isWanted: ({ layout }) => layout !== 'force',
  load: () => import('./layout-runner.js'),
};

export interface GraphViewSetup {
  options: OptionTable;
  plugins: readonly RegisteredPlugin[];
  loadKeyboard: LoadKeyboard;
  /** Without it, the view takes no files. */
  createSource?(parts: SourceParts): SourceController;
}

/**
 * Runs one graph view. It creates the parts, and decides the order of their work in `#apply` and `#runFrame`. A part
 * knows only the parts that it is given, which were created before it; none of them knows this object.
 */
export class GraphView {
  readonly viewport = new Viewport();
  readonly options: OptionStore;
  readonly problems: Problems;
  readonly stage: Stage;
  readonly frames: FrameLoop;
  readonly status: Status;
  readonly data: DataController;
  readonly source?: SourceController;
  readonly style: StyleController;
  readonly layout: LayoutController;
  readonly view: ViewController;
  readonly painter: Painter;
  readonly pointer: PointerController;
  readonly tooltip: Tooltip;
  readonly focus: FocusController;
  readonly keyboard: Accessibility;
  readonly savedLayout: SavedLayoutController;
  readonly plugins: PluginManager;
  /** Dispatches the view's DOM events. */
  dispatch: Emit = (type, detail) => dispatch(this.element, type, detail);
  readonly #extensions = new Extensions();
  readonly #onDemand: OnDemand;
  readonly #theme: ThemeReader;
  readonly #drag: DragController;
  readonly #settling = new SettleTracker(() => this.#settleState());
  #flushing = false;
  /** While options are applied, the change of the graph waits here for its turn. */
  #batch?: { change?: GraphChange };
  #fileDefaults?: object;
  /** A layer wants every frame. Unlike a stale canvas, that does not keep `whenSettled()` waiting. */
  #animating = false;

  // prettier-ignore
  constructor(readonly element: ReactiveElement, setup: GraphViewSetup) {
    const { viewport } = this;
    const extensions = this.#extensions;
    const emit: Emit = (type, detail) => this.dispatch(type, detail);
    const flush = (): void => void this.flush();
    const holdsLayout = (): boolean => this.plugins.holdsLayout || this.#isBusy('preparing');
    const statusChanged = (): void => {
      element.requestUpdate();
      queueMicrotask(() => this.#settling.check());
    };

    const options = (this.options = new OptionStore(setup.options, () => element.requestUpdate()));
    const problems = (this.problems = new Problems(emit));
    const text: Translate = (...message) =>
      problems.guard('messages', () => translate(options.values.messages, ...message)) ?? translate(undefined, ...message);
    const stage = (this.stage = new Stage(element, viewport, {
      resized: (urgent) => this.#resized(urgent),
      print: () => this.#print(),
      visibilityChanged: () => this.frames.reschedule(),
    }));
    const frames = (this.frames = new FrameLoop(stage, (time) => this.#runFrame(time)));
    const onDemand = (this.#onDemand = new OnDemand(problems, () => frames.request()));
    const data = (this.data = new DataController(options, problems, extensions, emit, {
      graphChanged: (change) => this.#graphChanged(change),
      statusChanged,
    }));
    const status = (this.status = new Status(emit, text, statusChanged));
    this.source = setup.createSource?.({ element, options, data, status, frames, problems, flush });
    this.#theme = new ThemeReader(stage, options.values, () => this.style.invalidate());
    const style = (this.style = new StyleController({ options, data, problems, frames, extensions, theme: this.#theme }));
    const layout = (this.layout = new LayoutController({ options, data, style, stage, frames, status, problems, extensions, emit, holdsLayout, pluginsLoading: () => this.plugins.loading }));
    const view = (this.view = new ViewController({ options, viewport, stage, frames, style, layout, problems, extensions, emit, text, flush, isPressClaimed: () => this.pointer.claimed }));
    const painter = (this.painter = new Painter({ viewport, stage, frames, data, style, layout, view, status, problems, onDemand, extensions, emit }));
    const tooltip = (this.tooltip = new Tooltip(stage.root, viewport, options.values, problems));
    const drag = (this.#drag = new DragController({ options: options.values, viewport, data, layout, view, extensions, emit, flush }));
    const pointer = (this.pointer = new PointerController({ options: options.values, viewport, stage, frames, data, style, drag, tooltip, problems, onDemand, extensions, emit, flush, nodeClicked: (node) => this.keyboard.controller?.startFrom(node) }));
    const focus = (this.focus = new FocusController({ element, viewport, stage, frames, data, layout, view, drag, problems, extensions, emit, holdsLayout, visited: (node) => this.keyboard.controller?.startFrom(node) }));
    this.keyboard = new Accessibility({ element, options: options.values, viewport, stage, frames, data, style, view, painter, pointer, focus, problems, extensions, emit, text, flush }, setup.loadKeyboard, onDemand);
    this.savedLayout = new SavedLayoutController({ options: options.values, viewport, frames, data, layout, view, pointer, focus, problems, holdsLayout });
    this.plugins = new PluginManager([...setup.plugins, LAYOUT_RUNNER], { shared: this.#createSharedHost(emit, text), extensions, stage, options });

    // The browser clears a canvas and the cached bitmaps when it takes their memory back.
    stage.canvas.addEventListener('contextrestored', () => {
      painter.release();
      style.invalidate();
    });
  }

  /** Applies the options that were set since the last call. Lit calls it once for a batch; methods call it first. */
  flush(): this {
    if (this.#flushing) return this;
    this.#flushing = true;
    try {
      for (let changes; (changes = this.options.takeChanges(this.problems));) this.#apply(changes);
    } finally {
      this.#flushing = false;
    }
    return this;
  }

  connect(): void {
    this.stage.connect();
    const signal = this.stage.connection!;
    this.#theme.connect(signal);
    this.source?.connect(signal);
    this.keyboard.connect(signal);
    this.plugins.connect(signal);
    this.style.invalidate();
  }

  /** Call after the first render of the element. */
  rendered(): void {
    this.stage.measure();
    this.style.invalidate();
  }

  disconnect(): void {
    this.stage.disconnect();
    this.frames.reschedule();
    this.layout.engine.release();
    this.source?.disconnect();
    this.painter.release();
    this.pointer.disconnect();
  }

  async whenSettled(): Promise<void> {
    await this.element.updateComplete;
    this.stage.refresh();
    return this.#settling.wait();
  }

  /** Paints the canvas now. */
  paint(time = performance.now()): void {
    const { frames, layout, view, keyboard, painter } = this;
    if (!this.stage.visible) return;
    frames.beforePaint(() => {
      if (!layout.warmingUp) view.fitIfFollowing();
      keyboard.controller?.follow(layout.running);
      this.#extensions.call('beforePaint');
      this.flush();
    });
    frames.stale = false;
    const painted = layout.warmingUp ? undefined : painter.paint(time);
    this.#animating = painted?.wantsFrame || !this.options.values.autoPauseRedraw;
    if (this.#animating) frames.request();
    if (!painted) return;
    this.pointer.prepare(painted.frame.scene);
    // Things also move under a pointer that keeps still.
    if (!painter.showsMovedPicture) this.pointer.updateHover();
    this.#extensions.call('afterPaint', painted.frame);
  }

  /** One update: options, data, style, layout, view, plug-ins. */
  #apply(changes: Changes): void {
    for (const name of changes) this.problems.clearError(name);
    this.stage.update(changes, this.options.values);
    const batch: { change?: GraphChange } = (this.#batch = {});
    this.data.update(changes, !!this.source?.rereads(changes));
    this.source?.update(changes);
    this.#batch = undefined;
    this.#propagate(changes, batch.change);
    if (this.options.values.linkDirectionalParticles) this.painter.loadParticles();
    this.plugins.update(changes);
    this.frames.repaint();
  }

  /** Data also arrives outside an update: from a file, a patch or a transform. */
  #graphChanged(change: GraphChange): void {
    this.#takeFileDefaults();
    if (!this.#batch) return this.#propagate(new Set(), change);
    const { reindexed, restructured } = this.#batch.change ?? change;
    this.#batch.change = {
      reindexed: reindexed || change.reindexed,
      restructured: restructured || change.restructured,
    };
  }

  /** A file may ask for its shapes, texts, dashes and groups to be drawn. It can set no option that fetches anything. */
  #takeFileDefaults(): void {
    const wanted = this.data.info.defaultOptions;
    if (wanted === this.#fileDefaults) return;
    this.#fileDefaults = wanted;
    const allowed = Object.entries(wanted ?? {}).filter(([name]) => FILE_OPTIONS.test(name));
    // Records that are added later lack the file's `visible` field, and must show.
    const values = allowed.map(([name, value]) => [name, name.endsWith('Visibility') ? isVisible : value]);
    this.options.setDefaults(this, Object.fromEntries(values));
  }

  #propagate(changes: Changes, change?: GraphChange): void {
    this.style.update(changes, change);
    this.layout.update(changes, change);
    this.view.update(changes, change?.restructured && !this.#drag.active);
    this.keyboard.update(changes, change);
    this.tooltip.invalidate();
    if (!change) return;
    this.pointer.graphChanged();
    this.savedLayout.graphChanged();
    this.#extensions.call('graph', change);
  }

  /** One frame: the layout and the animations advance, and the canvas is painted if that changed anything. */
  #runFrame(time: number): void {
    this.frames.beforePaint(() => this.#advance(time));
    if (this.frames.stale || this.#animating) this.paint(time);
    this.plugins.sync();
    this.#settling.check();
  }

  #advance(time: number): void {
    this.flush();
    this.stage.checkPixelRatio();
    this.layout.step();
    this.view.step(time);
    this.painter.step();
    this.focus.step(time);
    this.savedLayout.step();
    this.#extensions.call('frame', time);
    // Listeners may have set options.
    this.flush();
  }

  #resized(urgent: boolean): void {
    this.view.changed();
    this.frames.reschedule();
    this.frames.repaint();
    if (urgent) this.paint();
  }

  /** Paints as an export does, which is complete at once, also for a graph that has never been on screen. */
  #print(): void {
    const { stage, style, view, viewport, painter } = this.flush();
    view.fitIfFollowing();
    const [ctx, time] = [stage.canvas.getContext('2d')!, performance.now()];
    painter.draw({ ctx, scene: style.scene, viewport, pixelRatio: stage.pixelRatio, time, exporting: true });
  }

  get #loading(): boolean {
    const { data, plugins } = this;
    return (
      data.loading ||
      plugins.loading ||
      this.#onDemand.pending > 0 ||
      this.#isBusy('loading') ||
      this.#isBusy('preparing')
    );
  }

  #isBusy(work: Work): boolean {
    return this.#extensions.get(work).some((isBusy) => isBusy());
  }

  #settleState(): Error | boolean {
    const { data, frames, stage, layout, view, focus, painter } = this.flush();
    const paints = stage.visible && (frames.stale || painter.busy);
    const moves = layout.busy || view.camera.gliding || focus.gliding;
    return data.failure ?? !(this.#loading || paints || moves || this.#isBusy('motion'));
  }

  #createSharedHost(emit: Emit, text: Translate): SharedHost {
    const { element, options, viewport, data, style, layout, view, focus, pointer, keyboard, stage, painter } = this;
    const { frames, problems, status } = this;
    const isLoading = (): boolean => this.#loading;
    return {
      ...{ element, viewport, data, layout, view, focus, pointer, keyboard, stage, painter, problems, emit },
      options: options.values,
      translate: text,
      get graph() {
        return data.graph;
      },
      get scene() {
        return style.scene;
      },
      get paused() {
        return frames.paused;
      },
      get loading() {
        return isLoading();
      },
      isGiven: (name) => options.isGiven(name),
      setOption: (name, value) => options.set(name, value),
      latestSource: (changes) => options.latestSource(changes),
      flush: () => void this.flush(),
      progress: (phase, fraction) => status.progress(phase, fraction),
      restyle: () => style.invalidateAccessors(),
      repaint: () => frames.repaint(),
      requestFrame: () => frames.request(),
      advance: () => this.#advance(performance.now()),
    };
  }
}
