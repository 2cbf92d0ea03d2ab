import { Viewport } from '../graph/viewport.js';
import { Downloads } from '../on-demand.js';
import type { Conventions } from '../style/scene.js';
import type { Context } from './context.js';
import type { GraphChange, RegisteredPlugin, Work } from './contract.js';
import { DataController } from './data.js';
import type { Emit } from './events.js';
import { Extensions } from './extensions.js';
import { FrameLoop } from './frame-loop.js';
import { Framing } from './framing.js';
import { LayoutController } from './layout.js';
import { Measurer } from './measure.js';
import { translate, type Translate } from './messages.js';
import { OptionStore, type Changes, type OptionTable } from './options/store.js';
import { Painter } from './painter.js';
import { PluginManager, type ExposeMembers } from './plugin-manager.js';
import { Problems } from './problems.js';
import { SavedLayoutController } from './saved-layout.js';
import type { Shell } from './shell.js';
import { SourceController, type ReadFile } from './source.js';
import { StateController } from './state.js';
import { StyleController } from './style.js';
import { Waiters } from './waiters.js';

/** Runs the layouts that are not live. It needs the code of routes, which other graphs do without. */
function layoutRunner(layout: LayoutController): RegisteredPlugin {
  return {
    name: 'layout-runner',
    affectsLayout: true,
    isWanted: () => layout.selected && !layout.selected.force,
    load: () => import('./layout-runner.js'),
  };
}

export interface PipelineSetup {
  options: OptionTable;
  plugins: readonly RegisteredPlugin[];
  conventions: Conventions;
  /** Gives the program's object the options and methods that a plug-in declares. */
  expose: ExposeMembers;
  /** Without it, the pipeline takes no files. */
  readFile?: ReadFile;
}

/**
 * Takes a graph from its records to its picture, with no DOM: store and derive, style, measure, layout, draw. It creates
 * the steps, and decides the order of their work in `#apply` and `#runFrame`. No step knows this class.
 */
export class Pipeline implements Context {
  readonly emit: Emit = (type, detail) => this.shell.dispatch(type, detail);
  readonly problems = new Problems(this.emit);
  readonly extensions = new Extensions();
  readonly viewport = new Viewport();
  readonly options: OptionStore;
  readonly frames: FrameLoop;
  readonly downloads: Downloads;
  readonly data: DataController;
  readonly source?: SourceController;
  readonly style: StyleController;
  readonly measure: Measurer;
  readonly layout: LayoutController;
  readonly view: Framing;
  readonly painter: Painter;
  readonly savedLayout: SavedLayoutController;
  readonly state = new StateController(this);
  readonly plugins: PluginManager;
  readonly #waiters = new Waiters();
  #flushing = false;
  /** While options are applied, the change of the graph waits here for its turn. */
  #batch?: { change?: GraphChange };

  /** Of the shell, only `hasScreen` is read before this returns. */
  constructor(
    readonly shell: Shell,
    setup: PipelineSetup,
  ) {
    this.options = new OptionStore(setup.options, (name) => this.#optionChanged(name));
    this.frames = new FrameLoop(shell, {
      frame: (time) => this.#runFrame(time),
      skipped: () => this.#waiters.checkSoon(),
    });
    this.downloads = new Downloads({
      failed: ({ code, message }) => this.problems.warn(code, message),
      ended: () => this.#downloadEnded(),
    });
    this.data = new DataController(this, {
      graphChanged: (change) => this.#graphChanged(change),
      unrelatedData: () => this.view.fitNewPicture(),
      statusChanged: () => this.#statusChanged(),
    });
    this.source = setup.readFile && new SourceController(this, this.data, setup.readFile);
    this.style = new StyleController(this, this.data, setup.conventions);
    this.measure = new Measurer(this);
    this.layout = new LayoutController(this);
    this.view = new Framing(this, this.viewport, this.data, this.style, this.layout);
    this.painter = new Painter(this);
    this.savedLayout = new SavedLayoutController(this, this.data, this.layout, this.view);
    this.plugins = new PluginManager(this, [...setup.plugins, layoutRunner(this.layout)], setup.expose);
  }

  /** Whether the layout must wait, for code or values that would change it. No picture is shown meanwhile. */
  get preparing(): boolean {
    return this.plugins.holdsLayout || this.#isBusy('preparing');
  }

  /** Whether data, code, fonts or images are on their way. */
  get loading(): boolean {
    const { data, downloads, shell } = this;
    return data.loading || downloads.pending || shell.loading || this.#isBusy('loading') || this.#isBusy('preparing');
  }

  /** A text for the user, which the `messages` option may replace. */
  readonly translate: Translate = (...message) => {
    const own = this.problems.guard('messages', () => translate(this.options.values.messages, ...message));
    return own ?? translate(undefined, ...message);
  };

  progress(phase: string, fraction: number): void {
    this.shell.showProgress(fraction);
    this.emit('graph-progress', { phase, fraction });
  }

  /** Applies the options that were set since the last call. The shell calls it once for a batch; methods call it first. */
  flush(): this {
    if (this.#flushing) return this;
    this.#flushing = true;
    try {
      for (let changes; (changes = this.options.takeChanges(this.problems));) this.#apply(changes);
    } finally {
      this.#flushing = false;
    }
    this.state.place();
    return this;
  }

  /** Moves the layout and the animations on by one frame, and paints nothing. */
  advance(time: number): void {
    this.flush();
    this.layout.step();
    this.view.step(time);
    this.shell.advance(time);
    this.savedLayout.step();
    this.extensions.call('frame', time);
    // Listeners may have set options.
    this.flush();
  }

  /** Resolves once `isMet` holds. It is tested now, after each frame, and after whatever happens while none runs. */
  until(isMet: () => boolean): Promise<void> {
    return this.#waiters.until(isMet);
  }

  /** Resolves when no work is left. Rejects when the latest data could not be loaded. */
  whenSettled(): Promise<void> {
    return this.until(() => {
      const { data, layout, view, shell } = this.flush();
      if (data.failure) throw data.failure;
      return !(this.loading || layout.busy || view.gliding || shell.busy || this.#isBusy('motion'));
    });
  }

  /** Call when the same text has come to have another width, as when a web font has arrived. */
  fontChanged(): void {
    this.layout.whileSizesChange(() => {
      this.measure.reset();
      this.style.invalidateAccessors();
    });
  }

  #optionChanged(name: string): void {
    if (name === 'plugins') this.plugins.declare();
    this.shell.requestUpdate();
  }

  /** One update: data, style, layout, view, plug-ins. */
  #apply(changes: Changes): void {
    for (const name of changes) this.problems.clearError(name);
    this.shell.willUpdate(changes);
    this.state.update(changes);
    const batch: { change?: GraphChange } = {};
    this.#batch = batch;
    this.data.update(changes, !!this.source?.rereads(changes));
    this.source?.update(changes);
    this.#batch = undefined;
    this.#propagate(changes, batch.change);
    this.painter.update();
    this.plugins.update(changes);
    this.frames.repaint();
  }

  /** Data also arrives outside an update: from a file, a patch or a transform. */
  #graphChanged(change: GraphChange): void {
    if (!this.#batch) return this.#propagate(new Set(), change);
    const { reindexed, restructured, replaced } = this.#batch.change ?? change;
    this.#batch.change = {
      reindexed: reindexed || change.reindexed,
      restructured: restructured || change.restructured,
      replaced: replaced || change.replaced,
    };
  }

  #propagate(changes: Changes, change?: GraphChange): void {
    this.style.update(changes, change);
    this.layout.update(changes, change);
    this.view.update(changes, change);
    this.shell.didUpdate(changes, change);
    if (!change) return;
    this.savedLayout.graphChanged();
    this.extensions.call('graph', change);
  }

  /** One frame: the layout and the animations advance, and the shell paints. */
  #runFrame(time: number): void {
    this.frames.beforePaint(() => this.advance(time));
    this.shell.paint(time);
    this.plugins.sync();
    if (!this.loading) this.view.pictureShown();
    this.state.report();
    this.#waiters.check();
  }

  #downloadEnded(): void {
    this.flush();
    this.plugins.sync();
    this.frames.repaint();
  }

  #statusChanged(): void {
    this.shell.requestUpdate();
    this.#waiters.checkSoon();
  }

  #isBusy(work: Work): boolean {
    return this.extensions.get(work).some((isBusy) => isBusy());
  }
}
