import type { PluginHost } from '../core/contract.js';
import type { ExposeMembers } from '../core/plugin-manager.js';
import { OPTIONS, type OptionName } from '../plugins/built-in.js';
import { describe } from '../errors.js';
import type { Fields } from '../graph/types.js';
import { toOption, turnedOff } from './accessors.js';
import { createNotify, relayEvents } from './callbacks.js';
import { createView } from './container.js';
import { controlPoints } from './control-points.js';
import { DataFeed } from './data-feed.js';
import { IndexColors } from './index-colors.js';
import { Labels } from './labels.js';
import { Pointer } from './pointer.js';
import { isPeerSetting, peerDefaults, settingNames, type SettingName, type Settings } from './settings.js';
import { Simulation } from './simulation.js';
import { Zoom } from './zoom.js';

/** The settings that make `force-graph` take the data in again. */
const DATA_SETTING =
  /^(graphData|nodeId|link(Source|Target)|(node|link)AutoColorBy|dag(Mode|LevelDistance|NodeFilter))$/;
/** The settings that compat acts on itself. The element gets the others. */
const OWN_SETTING =
  /^(on[A-Z]|(node|link)Label$|d3|warmup|cooldown|(min|max)Zoom|enable(Zoom|Pan|NodeDrag)|showPointerCursor)/;

/** Keeps the settings as the caller gave them, and runs a view with the behaviour of `force-graph`. */
export class Facade {
  readonly graphView = createView((plugin) => this.expose(plugin));
  readonly settings = {} as Settings;
  readonly #notify = createNotify(this.settings);
  readonly simulation = new Simulation(this.graphView, this.settings, (name) => this.#engineDid(name));
  readonly zoom = new Zoom(this.graphView, this.settings, this.#notify);
  readonly labels = new Labels(this.graphView, this.settings);
  readonly feed = new DataFeed(this.graphView, this.settings, this.simulation, this.#notify, (nodeCount) =>
    this.zoom.zoomBySize(nodeCount),
  );
  /** What the element made of each further option that it was given. */
  readonly #passed = new Map<SettingName, unknown>();
  readonly #indexColors = new IndexColors();
  #defaults: Partial<Settings> = {};
  #host!: PluginHost;
  #document?: Document;
  #inFrame = false;
  /** The engine's callback, while it waits for `onRenderFramePre`. */
  #engineCallback?: 'onEngineTick' | 'onEngineStop';

  constructor() {
    const { graphView, simulation, zoom } = this;
    const { options, plugins } = graphView.pipeline;
    const notify = this.#notify;
    for (const name of ['showPointerCursor', 'enableNodeDrag']) options.set(name, false);
    relayEvents(graphView, {
      zoom: () => zoom.relay('onZoom'),
      'zoom-end': () => zoom.relay('onZoomEnd'),
      'engine-tick': ({ alpha }) => simulation.engineTicked(alpha),
      'engine-stop': () => simulation.stopped(),
      // Enter on a node, with `enableKeyboardInteraction`.
      'node-click': ({ node, sourceEvent }) => sourceEvent.key && notify('onNodeClick', node, sourceEvent),
      'render-frame-pre': ({ ctx, scale }) => {
        notify('onRenderFramePre', ctx, scale);
        if (this.#flushEngineCallback()) simulation.showPositions();
      },
      'render-frame-post': ({ ctx, scale }) => notify('onRenderFramePost', ctx, scale),
    });
    plugins.addPermanent({
      name: 'compat',
      setup: (host) => {
        this.#setUp(host);
        return { update: () => simulation.optionsChanged() };
      },
    });
    this.reset();
  }

  /** Set by the instance, which has a method for each option that a user's plug-in declares. */
  expose: ExposeMembers = () => () => {};

  reset(): void {
    this.#defaults = peerDefaults();
    // First, so that the other defaults leave the caller's objects alone.
    this.set('graphData', undefined);
    for (const name of settingNames()) this.set(name, undefined);
  }

  get(name: SettingName): unknown {
    // The element changes some options itself, such as `selection`.
    const value = this.graphView.pipeline.options.values[name];
    return this.#passed.has(name) && this.#passed.get(name) !== value ? value : this.settings[name];
  }

  set(name: SettingName, given: unknown): void {
    const { graphView, settings, feed } = this;
    const value = given === undefined ? this.#defaults[name] : given;
    settings[name] = value === undefined ? (OPTIONS[name]?.default ?? null) : value;
    graphView.pipeline.problems.clearError(name);
    feed.touched = true;
    if (DATA_SETTING.test(name)) {
      if (name === 'dagMode' && !value) this.#unpinAll();
      if (name === 'graphData') this.#indexColors.write(settings.graphData);
      feed.schedule(!/^dag|Color/.test(name));
    } else if (name === 'width' || name === 'height') this.#resize();
    else if (!isPeerSetting(name) || !OWN_SETTING.test(name)) this.#pass(name as OptionName, value);
    else if (name.endsWith('Label')) {
      this.labels.stale = true;
      graphView.pipeline.frames.request();
    }
    if (/^(d3|cooldown)/.test(name)) this.simulation.settingsChanged();
    if (/Zoom|Pan|gestures/.test(name)) this.zoom.passOptions();
  }

  /** Puts the graph in `container`, in place of what that holds, and starts it with the default view. */
  attach(container: Element): void {
    if (!container?.replaceChildren) throw new TypeError(`ForceGraph needs an element, not ${describe(container)}.`);
    container.replaceChildren(this.graphView.element);
    this.disconnect();
    this.graphView.pipeline.frames.paused = false;
    this.connect();
    this.zoom.reset();
    this.feed.schedule();
  }

  connect(): void {
    const { graphView } = this;
    if (graphView.stage.connection) return;
    this.#document = graphView.element.ownerDocument;
    graphView.connect();
    graphView.stage.measure();
    graphView.stage.observeSize(graphView.element, () => this.#releaseIfDropped(), graphView.stage.connection!);
    this.simulation.resetClock();
    this.feed.suspended = false;
    if (this.feed.due) this.feed.schedule();
  }

  /** Ends all work, and takes every listener off the window, so that a graph which is dropped can be collected. */
  disconnect(): void {
    if (this.graphView.stage.connection) this.graphView.disconnect();
  }

  /** `force-graph` ignores a pause from within a frame, such as in `onEngineStop`, and its users' graphs stay live. */
  pause(): void {
    if (this.#inFrame) return;
    this.graphView.pipeline.frames.paused = true;
    this.graphView.pipeline.layout.engine.release();
    this.#releaseIfDropped();
  }

  /** Runs a frame at once. Programs paint a single one by resuming and pausing. */
  resume(): void {
    const { graphView } = this;
    const { frames } = graphView.pipeline;
    if (!frames.paused) return;
    frames.paused = false;
    if (this.#document) this.connect();
    if (this.#inFrame || !this.#document) return;
    frames.beforePaint(() => this.#host.advance());
    const { slices } = graphView.painter;
    const isDue = frames.stale || slices?.active || !this.settings.autoPauseRedraw;
    slices?.end();
    if (isDue) graphView.paintNow();
    this.#inFrame = false;
  }

  /** Many programs only pause a graph, remove it and forget it. */
  #releaseIfDropped(): void {
    const { element } = this.graphView;
    const { frames } = this.graphView.pipeline;
    if (frames.paused && !element.isConnected) this.disconnect();
  }

  #setUp(host: PluginHost): void {
    const { graphView, settings, simulation, zoom, labels, feed } = this;
    const pointer = new Pointer({
      host,
      pointer: graphView.pointer,
      settings,
      simulation,
      zoom,
      labels,
      notify: this.#notify,
    });
    this.#host = host;
    host.addStyler(feed.mirror.styler);
    host.addStyler(controlPoints);
    host.waitWhile(() => feed.due || zoom.gliding, 'motion');
    host.on('view', () => zoom.sync());
    host.on('frame', (time) => {
      this.#inFrame = true;
      queueMicrotask(() => this.#endFrame(time));
      pointer.step();
      if (feed.due) return;
      feed.followChanges();
      if (!graphView.holdsNodes) simulation.step();
    });
    host.on('beforePaint', () => {
      if (graphView.holdsNodes) return;
      simulation.showPositions();
      graphView.pipeline.style.invalidateAccessors();
    });
  }

  /** Runs after the frame has been painted. */
  #endFrame(time: number): void {
    const { graphView } = this;
    this.#flushEngineCallback();
    if (!graphView.pipeline.frames.paused) this.zoom.step(time);
    this.#inFrame = false;
    // The container was moved to another window, whose frames and style sheets it now needs.
    if (graphView.stage.connection && graphView.element.ownerDocument !== this.#document) {
      this.disconnect();
      this.connect();
    }
  }

  /** `force-graph` calls these between `onRenderFramePre` and the painters. */
  #engineDid(name: 'onEngineTick' | 'onEngineStop'): void {
    this.#flushEngineCallback();
    if (this.#inFrame && this.settings.onRenderFramePre) this.#engineCallback = name;
    else this.#notify(name);
  }

  #flushEngineCallback(): boolean {
    const name = this.#engineCallback;
    this.#engineCallback = undefined;
    if (name) this.#notify(name);
    return !!name;
  }

  #pass(name: OptionName, value: unknown): void {
    const { options, frames } = this.graphView.pipeline;
    const isPeers = isPeerSetting(name);
    const given = isPeers ? toOption(name, this.settings[name]) : value;
    options.set(name, value === null ? turnedOff(name) : value === undefined && name !== 'nodeVal' ? value : given);
    if (!isPeers) this.#passed.set(name, options.values[name]);
    // Setting an option to its own value is how programs ask for a frame.
    frames.repaint();
  }

  #resize(): void {
    const { stage } = this.graphView;
    const [width, height] = [this.settings.width, this.settings.height].map((size) => (size > 0 ? +size : 0));
    stage.fixedSize = [width, height];
    Object.assign(stage.canvas.style, { width: `${width}px`, height: `${height}px` });
    if (!stage.connection) return;
    stage.measure();
    this.zoom.moveTo({});
  }

  #unpinAll(): void {
    const { nodes } = (this.settings.graphData ?? {}) as Fields;
    this.graphView.pipeline.problems.guard('dagMode', () =>
      nodes?.forEach?.((node: Fields) => (node.fx = node.fy = undefined)),
    );
  }
}
