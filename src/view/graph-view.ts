import type { GraphChange, RegisteredPlugin } from '../core/contract.js';
import { prefersReducedMotion } from '../core/dom.js';
import { dispatch } from '../core/events.js';
import type { Changes, OptionTable } from '../core/options/store.js';
import { Pipeline } from '../core/pipeline.js';
import type { ExposeMembers } from '../core/plugin-manager.js';
import type { Action, Screen, Shell } from '../core/shell.js';
import type { ReadFile } from '../core/source.js';
import type { Ruler } from '../measure/measure-text.js';
import { OnDemand, type Downloads } from '../on-demand.js';
import type { Conventions } from '../style/scene.js';
import type { Theme } from '../style/theme.js';
import { Accessibility } from './accessibility.js';
import type { Actions } from './actions.js';
import { DragController } from './drag.js';
import { FocusController } from './focus.js';
import { Fonts } from './fonts.js';
import { Gestures } from './gestures.js';
import type { KeyboardController } from './keyboard.js';
import { CanvasPainter } from './paint.js';
import { PointerController } from './pointer.js';
import { Stage } from './stage.js';
import { Status } from './status.js';
import { ThemeReader } from './theme.js';
import { Tooltip } from './tooltip.js';

const ASSIST = new OnDemand('holding the view', () => import('./assist.js'));

export interface GraphViewSetup {
  options: OptionTable;
  plugins: readonly RegisteredPlugin[];
  conventions: Conventions;
  expose: ExposeMembers;
  readFile?: ReadFile;
  /** Has the pipeline flushed soon, and the element's messages rendered. */
  requestUpdate(): void;
  /** The keyboard's class. It may be nothing for now, where that loads on demand. */
  keyboard(downloads: Downloads): typeof KeyboardController | undefined;
  /** Leaves the view wholly to the user and the program, as `force-graph` does. */
  manualView?: boolean;
}

/** The shell that runs the pipeline in a page: frames, the canvas, input and panels. No part of it knows this class. */
export class GraphView implements Shell {
  readonly hasScreen = true;
  readonly pipeline: Pipeline;
  readonly status = new Status();
  readonly stage: Stage;
  readonly gestures: Gestures;
  readonly painter: CanvasPainter;
  readonly tooltip: Tooltip;
  readonly pointer: PointerController;
  readonly focus: FocusController;
  readonly keyboard: Accessibility;
  readonly #theme: ThemeReader;
  readonly #fonts: Fonts;
  readonly #drag: DragController;
  #actions?: Actions;
  /** A layer wants every frame. Unlike a stale canvas, that does not keep `whenSettled()` waiting. */
  #animating = false;

  constructor(
    readonly element: HTMLElement,
    private readonly setup: GraphViewSetup,
  ) {
    this.pipeline = new Pipeline(this, setup);
    const { pipeline } = this;
    const { viewport, options, problems, style, frames, downloads } = pipeline;
    this.stage = new Stage(element, viewport, {
      resized: (urgent) => this.#resized(urgent),
      print: () => this.#print(),
      visibilityChanged: () => frames.reschedule(),
    });
    const { stage } = this;
    this.#theme = new ThemeReader(stage, options.values, () => style.invalidate());
    this.#fonts = new Fonts(stage, downloads, () => pipeline.fontChanged());
    this.gestures = new Gestures(pipeline, stage, () => this.pointer.claimed);
    this.painter = new CanvasPainter(pipeline, stage);
    this.tooltip = new Tooltip(stage.root, viewport, options.values, problems);
    this.#drag = new DragController(pipeline);
    this.pointer = new PointerController(pipeline, stage, this.tooltip, this.#drag);
    this.focus = new FocusController(pipeline, stage, this.#drag);
    this.keyboard = new Accessibility(pipeline, stage, () => {
      const Keyboard = setup.keyboard(downloads);
      return Keyboard && new Keyboard(pipeline, stage, this.pointer, this.focus);
    });
    this.pointer.nodeClicked = this.focus.visited = (node) => this.keyboard.controller?.startFrom(node);
    if (setup.manualView) pipeline.view.leaveAlone();

    // The browser clears a canvas and the cached bitmaps when it takes their memory back.
    stage.canvas.addEventListener('contextrestored', () => {
      this.painter.release();
      style.invalidate();
    });
  }

  connect(): void {
    const { stage } = this;
    const { downloads, plugins, extensions, style, measure } = this.pipeline;
    stage.connect();
    const signal = stage.connection!;
    this.#theme.connect(signal);
    if (this.#fonts.connect(signal)) measure.reset();
    this.keyboard.connect(signal);
    this.#actions?.connect(signal);
    this.#startAssist();
    downloads.keepRetrying(signal);
    stage.window.addEventListener('online', () => downloads.retry(), { signal });
    // A plug-in may be wanted for the element's children.
    const children = new stage.window.MutationObserver(() => plugins.sync());
    children.observe(this.element, { childList: true, subtree: true, attributes: true, attributeFilter: ['slot'] });
    signal.addEventListener('abort', () => children.disconnect());
    for (const connected of extensions.get('connected')) connected(signal);
    plugins.sync();
    style.invalidate();
  }

  /** Call after the first render of the element. */
  rendered(): void {
    this.stage.hasRendered = true;
    this.stage.measure();
    this.pipeline.style.invalidate();
  }

  disconnect(): void {
    this.stage.disconnect();
    this.pipeline.frames.reschedule();
    this.pipeline.layout.engine.release();
    this.painter.release();
    this.pointer.disconnect();
  }

  whenSettled(): Promise<void> {
    this.stage.refresh();
    return this.pipeline.whenSettled();
  }

  /** Paints the canvas now. */
  paintNow(time = performance.now()): void {
    const { keyboard, painter, pipeline } = this;
    const { frames, layout, view, extensions, options } = pipeline;
    if (!this.stage.visible) return;
    frames.beforePaint(() => {
      if (!layout.warmingUp) view.fitIfFollowing();
      keyboard.controller?.follow(layout.running);
      extensions.call('beforePaint');
      pipeline.flush();
    });
    frames.stale = false;
    const painted = layout.warmingUp ? undefined : painter.paint(time);
    this.#animating = painted?.wantsFrame || !options.values.autoPauseRedraw;
    if (this.#animating) frames.request();
    if (!painted) return;
    this.pointer.prepare(painted.frame.scene);
    // Things also move under a pointer that keeps still.
    const picks = painter.renderer.pictures.fastPath?.picks;
    if (picks) picks.request(painted.frame, () => this.pointer.updateHover());
    else this.pointer.updateHover();
    extensions.call('afterPaint', painted.frame);
  }

  // What the pipeline asks of its shell.

  get screen(): Screen {
    const { stage, focus, pointer, keyboard } = this;
    return { stage, focus, pointer, keyboard };
  }

  get ruler(): Ruler {
    return this.#fonts.ruler;
  }

  get running(): boolean {
    return !!this.stage.connection;
  }

  get visible(): boolean {
    return this.stage.visible;
  }

  get reducedMotion(): boolean {
    return prefersReducedMotion();
  }

  get loading(): boolean {
    return this.#fonts.loading;
  }

  get busy(): boolean {
    return this.focus.gliding || (this.visible && (this.pipeline.frames.stale || this.painter.busy));
  }

  get holdsNodes(): boolean {
    return this.visible && !!this.painter.slices?.unfinished;
  }

  get action(): Action | undefined {
    return this.#actions?.action;
  }

  /** `compat` replaces this. */
  dispatch = (type: string, detail: unknown): boolean => dispatch(this.element, type, detail);

  requestUpdate(): void {
    this.setup.requestUpdate();
  }

  schedule(frame: (time: number) => void): () => void {
    return this.stage.requestFrame(frame);
  }

  readTheme(): Theme {
    return this.#theme.read();
  }

  showProgress(fraction: number): void {
    this.status.showProgress(fraction);
  }

  willUpdate(changes: Changes): void {
    this.stage.update(changes, this.pipeline.options.values);
  }

  didUpdate(changes: Changes, change?: GraphChange): void {
    if (changes.size) this.gestures.update();
    // After so much change, a view that was held still follows the graph again.
    if (change?.restructured && !this.#drag.active) this.pipeline.view.frozen = false;
    this.keyboard.update(changes, change);
    this.tooltip.invalidate();
    if (change) this.pointer.graphChanged();
  }

  willRestore(): void {
    this.pointer.cancelPress();
    this.focus.release();
  }

  viewChanged(): void {
    this.gestures.sync();
  }

  advance(time: number): void {
    this.stage.checkPixelRatio();
    this.keyboard.startKeyboard();
    this.#startAssist();
    this.painter.step();
    this.focus.step(time);
  }

  paint(time: number): void {
    if (this.pipeline.frames.stale || this.#animating) this.paintNow(time);
    else if (this.holdsNodes) this.painter.slices!.resume(this.pipeline.viewport);
  }

  #startAssist(): void {
    // The script also serves with no file beside it, so a failure is not reported.
    if (!this.setup.manualView) this.#actions ??= this.pipeline.downloads.need(ASSIST, () => {})?.assist(this);
  }

  #resized(urgent: boolean): void {
    const { view, frames } = this.pipeline;
    this.#actions?.resized();
    view.changed();
    frames.reschedule();
    frames.repaint();
    if (urgent) this.paintNow();
  }

  /** Paints as an export does, which is complete at once, also for a graph that has never been on screen. */
  #print(): void {
    const { style, view, viewport, painter } = this.pipeline.flush();
    const { canvas, pixelRatio } = this.stage;
    view.fitIfFollowing();
    const ctx = canvas.getContext('2d')!;
    painter.draw({ ctx, scene: style.scene, viewport, pixelRatio, time: performance.now(), exporting: true });
  }
}
