import { Watch } from '../cache.js';
import type { SavedLayout } from '../graph/layout-format.js';
import { toCoordinate } from '../graph/live-objects.js';
import { isPinned } from '../graph/pins.js';
import { sameItems } from '../graph/same-items.js';
import type { Box, LiveNode, Point } from '../graph/types.js';
import { createBodies, type Bodies } from '../layout/bodies.js';
import type { D3Force } from '../layout/built-in-forces.js';
import type { Layout, LayoutInput, LayoutRoom } from '../layout/contract.js';
import { LayoutEngine, type EngineInfo } from '../layout/engine.js';
import { readNodes, writeNodes } from '../layout/node-sync.js';
import { WARM_START_ALPHA } from '../layout/strategy.js';
import type { Context } from './context.js';
import type { GraphChange, LayoutApi, LayoutDriver, Remove } from './contract.js';
import type { DataController } from './data.js';
import { providedGroupBox, withProvidedZoom } from './deprecated.js';
import { ForceOptions } from './force-options.js';
import { LayoutChoice } from './layout-choice.js';
import type { Changes } from './options/store.js';
import { layoutInput } from './run-layout.js';
import type { StyleController } from './style.js';

const DRAG_ALPHA = 0.3;
const UNPIN_ALPHA = 0.3;
/** Where nobody watches, a layout that would run for ever ends after as many ticks as d3-force takes by default. */
const TICKS_WITHOUT_SCREEN = 300;
/** A smaller move is rounding. */
const NO_MOVE = 1e-6;

const GROUPING_OPTIONS = ['nodeGroup', 'nodeParent', 'groupSeparator'];

interface Parts extends Context {
  data: DataController;
  style: StyleController;
  /** Whether code or values that would change the layout are on their way. */
  readonly preparing: boolean;
  readonly plugins: { readonly lacksLayoutCode: boolean };
}

/** Runs the layout engine from the options and the frame loop, and dispatches its events. */
export class LayoutController implements Omit<LayoutApi, 'setDriver' | 'plainD3'> {
  readonly engine: LayoutEngine;
  readonly #forceOptions: ForceOptions;
  readonly #choice: LayoutChoice;
  /** The last of them moves the nodes. */
  #drivers: LayoutDriver[] = [];
  /** Whether the picture is the graph's first, and nobody has moved a node of it. */
  #untouched = true;
  #seed: number;
  readonly #links = new Watch();
  #startTime = 0;
  /** The frames for which the present graph has waited, unseen, for its start. */
  #hiddenFrames = 0;
  /** The fraction that `graph-progress` last reported. Undefined in a run that is too short to report. */
  #progress?: number;

  constructor(private readonly parts: Parts) {
    const { options, data, style, problems, shell, downloads } = parts;
    // A worker keeps a page's frames free. Without a page, it would only add its start-up.
    this.engine = new LayoutEngine(problems, shell.hasScreen ? downloads : undefined);
    this.#forceOptions = new ForceOptions({ options: options.values, data, style, problems }, this.engine.forces);
    this.#choice = new LayoutChoice(parts, this.engine, () => this.input());
    this.#seed = options.values.seed;
    this.#configure();
  }

  get running(): boolean {
    return (this.#driver ?? this.engine).running;
  }

  /** Whether it runs, or may start in the next frame. */
  get busy(): boolean {
    return this.running || (this.#forceOptions.stale && this.parts.shell.running);
  }

  get warmingUp(): boolean {
    const { running, alphaState, speed, hidesStart } = this.engine;
    if (this.parts.preparing) return true;
    return this.#driver?.warmingUp ?? (running && (alphaState.warmup > 0 || speed === 'full' || hidesStart));
  }

  get endless(): boolean {
    return !this.#driver && this.#hasNoLimit && this.parts.shell.hasScreen;
  }

  /** Whether the present run only adjusts a picture that was there. */
  get followsChange(): boolean {
    return !this.#driver && !this.#untouched;
  }

  get returning(): boolean {
    return this.engine.returning;
  }

  get ticks(): number {
    return this.engine.alphaState.ticks;
  }

  get center(): Point {
    return this.engine.forces.center;
  }

  get collisionRadius(): Float32Array | undefined {
    return this.engine.forces.collisionRadius;
  }

  get info(): EngineInfo {
    this.#choice.readForces();
    return this.engine.info;
  }

  get selected(): Layout | undefined {
    return this.#choice.selected;
  }

  get levels(): string | undefined {
    return this.#choice.forces.findLast(({ levels }) => levels)?.levels;
  }

  get room(): LayoutRoom | undefined {
    return withProvidedZoom(this.#driver?.room, this.parts.extensions);
  }

  get groupFrames(): LayoutApi['groupFrames'] {
    return this.#driver?.groupFrames;
  }

  groupBox(members: readonly number[]): Box | undefined {
    return providedGroupBox(members, this.parts.extensions) ?? this.#driver?.groupBox?.(members);
  }

  input(): LayoutInput {
    return layoutInput(this.parts.style.scene, this.parts.options.values);
  }

  awaitsPlace(index: number): boolean {
    return this.engine.awaitsPlace(index);
  }

  setForce(name: string, force: D3Force | null): void {
    this.parts.problems.clearError(`force "${name}"`);
    this.engine.forces.set(name, force);
  }

  /** Turns the simulation off in favour of `driver`, until the result is called. */
  addDriver(driver: LayoutDriver): Remove {
    this.#setDrivers([...this.#drivers, driver]);
    return () => this.#setDrivers(this.#drivers.filter((other) => other !== driver));
  }

  /** Runs `change`. A first picture whose forces went by the old sizes begins again, as if it had always had the new ones. */
  whileSizesChange(change: () => void): void {
    const { style } = this.parts;
    const readsSizes = this.#choice.isLive || this.#choice.forces.length || this.collisionRadius;
    const before = this.#untouched && !this.#driver && readsSizes && style.scene.nodes.radius;
    change();
    if (before && !sameItems(before, style.scene.nodes.radius)) this.restart();
  }

  /** `stretch` is the factor by which the links' lengths have changed. */
  reheat(alpha: number, warmupTicks = 0, stretch = 1): void {
    if (this.#driver) return this.#driver.reheat?.(alpha);
    const { engine } = this;
    const { alphaState, running } = engine;
    engine.start(
      Math.max(alpha, running ? alphaState.alpha : 0),
      warmupTicks || (running ? alphaState.warmup : 0),
      stretch,
    );
    const endsByItself = !engine.schedule.alphaTarget && engine.strategy.adapts && !this.endless;
    engine.speed = endsByItself && this.parts.shell.reducedMotion ? 'full' : 'watchable';
    if (endsByItself && engine.large && alpha >= WARM_START_ALPHA) this.#progress = -1;
    this.#startTime = performance.now();
    this.parts.frames.request();
  }

  /** Keeps the layout running while the user holds a node. Call it on each move, and with false on release. */
  hold(held: boolean): void {
    const { engine } = this;
    this.#untouched = false;
    const alphaTarget = held ? DRAG_ALPHA : 0;
    if (engine.schedule.alphaTarget !== alphaTarget) engine.configure({ alphaTarget });
    engine.speed = 'watchable';
    if (held && !engine.running) this.reheat(engine.alphaState.alpha);
    this.#startTime = performance.now();
  }

  /** Call when the user lets go of these nodes. The simulation takes them back, but a driver may leave them there. */
  drop(nodes: readonly LiveNode[]): void {
    this.hold(false);
    this.#driver?.drop?.(nodes.filter((node) => !isPinned(node)));
  }

  nodesMoved(): void {
    this.engine.readNodes();
    this.parts.frames.repaint();
  }

  moveNodes(move: (bodies: Bodies) => void): boolean {
    const { nodes, x, y } = this.parts.data.graph;
    const bodies = createBodies(x.slice(), y.slice());
    readNodes(nodes, bodies);
    move(bodies);
    if (!nodes.some((node, i) => Math.abs(node.x - bodies.x[i]) + Math.abs(node.y - bodies.y[i]) > NO_MOVE))
      return false;
    writeNodes(bodies, nodes);
    nodes.forEach((node, i) => {
      if (!Number.isNaN(bodies.fx[i])) node.fx = bodies.fx[i];
      if (!Number.isNaN(bodies.fy[i])) node.fy = bodies.fy[i];
    });
    this.nodesMoved();
    return true;
  }

  unpin(nodes: readonly LiveNode[]): void {
    const pinned = nodes.filter(isPinned);
    if (!pinned.length) return;
    for (const node of pinned) node.fx = node.fy = undefined;
    this.nodesMoved();
    this.reheat(UNPIN_ALPHA);
  }

  /** Forgets the positions that the data did not give, and lays the graph out afresh. Pins stay. */
  restart(keepsPictures = false): void {
    const { graph, store } = this.parts.data;
    if (!graph.nodeCount) return this.#load(true);
    this.engine.stop();
    this.engine.forget(undefined, keepsPictures);
    // Nodes that a transform has left out must not come back to their places in the old picture.
    for (const node of graph.nodes === store.nodes ? graph.nodes : [...store.nodes, ...graph.nodes]) {
      const given = store.live.givenPlace(node);
      node.x = toCoordinate(given?.x);
      node.y = toCoordinate(given?.y);
      node.vx = node.vy = 0;
    }
    this.#load(true);
  }

  /** Stops with the nodes exactly where they are. Those whose position is NaN go beside their neighbours. */
  restore(saved?: SavedLayout): void {
    const { engine, running } = this;
    const { graph, store } = this.parts.data;
    this.#untouched = false;
    engine.forget();
    engine.stop();
    engine.load(graph, this.#seed);
    engine.stop();
    engine.forget(store.nodes.filter((node) => !graph.hasNode(node)));
    engine.alphaState.alpha = 0;
    this.#forceOptions.read();
    this.#choice.select(this.parts.plugins.lacksLayoutCode);
    this.#choice.readForces();
    this.#driver?.restore(saved);
    if (running) this.stop();
    this.parts.frames.repaint();
  }

  /** What the driver adds to a saved layout. */
  save(): Partial<SavedLayout> | undefined {
    return this.#driver?.save?.();
  }

  /** `finished`: the run has come to its end, and is not cut off by another picture. */
  stop(finished?: boolean): void {
    const { frames, extensions, emit } = this.parts;
    const { alpha, ticks } = this.engine.alphaState;
    this.engine.stop();
    if (finished) extensions.call('finish');
    if (!this.#driver) this.engine.memory?.noteRest(this.parts.data.graph);
    this.#report(1);
    frames.repaint();
    extensions.call('stop');
    emit('engine-stop', { alpha, ticks });
  }

  update(changes: Changes, change?: GraphChange): void {
    const { values } = this.parts.options;
    const { seed } = values;
    if (changes.has('topic:layout') && !change?.restructured) this.engine.measureResidual();
    this.#forceOptions.update(changes);
    if (changes.has('topic:layout')) this.#configure();
    // The forces' accessors may read fields that have changed.
    if (change) this.#forceOptions.stale = true;
    // This may be the end of a frame, whose step is over.
    if (this.#forceOptions.stale) this.parts.frames.request();
    const regroups = GROUPING_OPTIONS.some((name) => changes.has(name));
    const isKnownGrouping = regroups && this.engine.regroup(GROUPING_OPTIONS.map((name) => values[name]).join(''));
    if (seed !== this.#seed) {
      this.#seed = seed;
      this.restart();
    } else if (change?.reindexed) this.#load(change.restructured, change.replaced);
    else if (isKnownGrouping) this.#load(true);
    else if (change) this.nodesMoved();
  }

  /** Does one frame's work. */
  step(): void {
    const { engine } = this;
    const { frames, shell, emit, preparing, plugins } = this.parts;
    const { cooldownTime } = this.parts.options.values;
    const { alphaState } = engine;
    // Whatever it waits for asks for a frame when it ends.
    if (preparing) return frames.repaint();
    // A graph whose start has not begun is about to be laid out afresh anyway.
    if (this.#choice.select(plugins.lacksLayoutCode) && !engine.awaitsStart) this.restart();
    if (this.#forceOptions.stale || this.#forceOptions.sizesChanged) this.#readForceOptions();
    // The frame that holds the nodes asks for the next one.
    if (!engine.running || shell.holdsNodes) return;
    if (this.endless && !shell.visible) return engine.release();

    // The clock starts with the first tick that counts.
    if (!alphaState.ticks && cooldownTime) this.#startTime = performance.now();
    else if (!alphaState.warmup && performance.now() - this.#startTime >= cooldownTime) return this.stop(true);
    this.#choice.readForces();
    const moved = engine.step();
    const finished = !engine.running;
    if (!finished) this.#report(engine.progress);
    if (engine.hidesStart && !engine.awaitsStart) this.#prepareScene();
    if (moved && !this.warmingUp) {
      frames.repaint();
      if (alphaState.ticks) emit('engine-tick', { alpha: alphaState.alpha, ticks: alphaState.ticks });
    }
    if (engine.running) frames.request();
    else if (finished) this.stop(true);
  }

  get #driver(): LayoutDriver | undefined {
    return this.#drivers.at(-1);
  }

  get #hasNoLimit(): boolean {
    const { d3AlphaMin, d3AlphaDecay, cooldownTicks, cooldownTime } = this.parts.options.values;
    return !(d3AlphaMin && d3AlphaDecay) && Math.min(cooldownTicks, cooldownTime) === Infinity;
  }

  #setDrivers(drivers: LayoutDriver[]): void {
    const before = this.#driver;
    const placed = this.#placedNodes();
    this.#drivers = drivers;
    if (this.#driver === before) return;
    if (!this.#driver) return this.restart();
    this.engine.stop();
    this.engine.forget();
    this.#driver.load(placed, true);
  }

  #configure(): void {
    const { options } = this.parts;
    const { d3AlphaMin, d3AlphaDecay, d3VelocityDecay, cooldownTicks } = options.values;
    this.engine.configure({
      alphaMin: d3AlphaMin,
      alphaDecay: d3AlphaDecay,
      velocityDecay: d3VelocityDecay,
      maxTicks: this.#hasNoLimit && !this.parts.shell.hasScreen ? TICKS_WITHOUT_SCREEN : cooldownTicks,
      adaptive: !options.isSet('d3AlphaMin') && !options.isSet('d3AlphaDecay') && cooldownTicks === Infinity,
    });
  }

  #placedNodes(): Uint8Array {
    const { nodes } = this.parts.data.graph;
    return Uint8Array.from(nodes, ({ x, y }, i) => +(Number.isFinite(x + y) && !this.engine.awaitsPlace(i)));
  }

  #load(restructured: boolean, replaced = false): void {
    const { engine } = this;
    const { data, options, shell, frames } = this.parts;
    const placed = this.#driver && this.#placedNodes();
    this.#forceOptions.stale = true;
    this.#hiddenFrames = 0;
    const sameLinks = !this.#links.changed(data.store.links);
    const { alpha, needsRestart } = engine.load(data.graph, this.#seed, {
      sameLinks,
      replaced,
      restraint: shell.action?.restraint(),
    });
    if (placed) {
      engine.stop();
      return this.#driver!.load(placed, restructured);
    }
    if (needsRestart) return this.restart(true);
    if (!engine.large) this.#report(1);
    if (!restructured) return;
    this.#untouched = alpha === 1;
    this.reheat(alpha, options.values.warmupTicks);
    // With `auto`, the layout may turn out to need no simulation.
    if (shell.running && !frames.paused && !options.values.auto) engine.prepare();
  }

  /** Uses the wait for the worker to read what the first picture needs, a part in each frame. */
  #prepareScene(): void {
    const { data, style } = this.parts;
    const steps = [() => {}, () => data.graph.adjacency, () => style.scene];
    steps[this.#hiddenFrames++]?.();
  }

  #readForceOptions(): void {
    const before = this.#forceOptions.linkLength;
    if (this.#forceOptions.read()) this.reheat(WARM_START_ALPHA, 0, this.#forceOptions.linkLength / before);
  }

  #report(fraction: number): void {
    if (this.#progress === undefined || fraction <= this.#progress) return;
    this.#progress = fraction < 1 ? fraction : undefined;
    this.parts.progress('layout', fraction);
  }
}
