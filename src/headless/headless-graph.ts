/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the static block defines the merged properties */
import { builtInMembers, exposePlugin, optionProperty } from '../core/members.js';
import type { ValuesOf } from '../core/options/option.js';
import type { Pipeline } from '../core/pipeline.js';
import { graphBbox, linkPath, plainData, type Bbox, type PlainData } from '../core/queries.js';
import { readFile } from '../core/read-file.js';
import { describe, GraphError } from '../errors.js';
import type { SavedLayout } from '../graph/layout-format.js';
import type { GraphState } from '../graph/state-format.js';
import type { Fields, GraphPatch, LiveLink, LiveNode, NodeId } from '../graph/types.js';
import { isRecord } from '../graph/validate.js';
import type { EngineInfo } from '../layout/engine.js';
import { PositionMemory } from '../layout/memory.js';
import { BUILT_IN_NAMES, OPTIONS, type ForceGraphEventMap, type ForceGraphOptions } from '../plugins/built-in.js';
import { PLUGINS, type BuiltInMembers } from '../plugins/registry.js';
import { readRgba } from '../style/color/spaces.js';
import { setColorReader } from '../style/css-color.js';
import { ELEMENT_CONVENTIONS } from '../style/conventions.js';
import { downloadOrRead, toFile, type FileInput } from './files.js';
import { HeadlessOptions } from './options.js';
import { HeadlessShell } from './shell.js';

const ALL_OPTIONS = { ...OPTIONS, ...new HeadlessOptions() };

interface Values<N, L> extends ForceGraphOptions<N, L>, ValuesOf<HeadlessOptions> {}

/** The element's options, with `measureText` and `fontFamily`. */
export type GraphOptions<N = Fields, L = Fields> = { [Name in keyof Values<N, L>]?: Values<N, L>[Name] | null };

export interface HeadlessGraph<N = Fields, L = Fields> extends Values<N, L>, Omit<BuiltInMembers<N, L>, 'toBlob'> {
  addEventListener<Type extends keyof ForceGraphEventMap<N, L>>(
    type: Type,
    listener: (event: ForceGraphEventMap<N, L>[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...values: Parameters<EventTarget['addEventListener']>): void;
  removeEventListener<Type extends keyof ForceGraphEventMap<N, L>>(
    type: Type,
    listener: (event: ForceGraphEventMap<N, L>[Type]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(...values: Parameters<EventTarget['removeEventListener']>): void;
}

/** A graph with the element's options, and those of its members that need no screen. Each does what the element's does. */
export class HeadlessGraph<N = Fields, L = Fields> extends EventTarget {
  static {
    const pipelineOf = (graph: HeadlessGraph): Pipeline => graph.#pipeline;
    for (const name of Object.keys(ALL_OPTIONS)) {
      Object.defineProperty(this.prototype, name, optionProperty(name, pipelineOf));
    }
    Object.defineProperties(this.prototype, builtInMembers(PLUGINS, pipelineOf));
  }

  /** The title of the SVG. */
  ariaLabel: string | null = null;
  readonly #pipeline: Pipeline;

  constructor(options: GraphOptions<N, L> = {}) {
    super();
    if (!isRecord(options)) {
      throw new GraphError('invalid-option', `The options must be an object, but are ${describe(options)}.`);
    }
    setColorReader(readRgba);
    this.#pipeline = new HeadlessShell(this, {
      options: ALL_OPTIONS,
      plugins: PLUGINS,
      conventions: ELEMENT_CONVENTIONS,
      expose: (plugin) => exposePlugin(this, plugin, () => this.#pipeline, BUILT_IN_NAMES),
      readFile: (origin, options) => readFile(origin, options, downloadOrRead),
    }).pipeline;
    this.#pipeline.layout.engine.memory = new PositionMemory(this.#pipeline.data.store.live);
    this.#assign(options);
  }

  get nodes(): readonly LiveNode<N>[] {
    return this.#current.data.nodes as readonly LiveNode<N>[];
  }

  get links(): readonly LiveLink<N, L>[] {
    return this.#current.data.store.links as readonly LiveLink<N, L>[];
  }

  get engine(): EngineInfo {
    return this.#current.layout.info;
  }

  getNode(id: NodeId): LiveNode<N> | undefined {
    return this.#current.data.store.byId.find(id) as LiveNode<N> | undefined;
  }

  /** Reads a graph file. Rejects when it cannot be read. `options.nodeTable` is a second file with the nodes' fields. */
  load(file: FileInput, options?: { nodeTable?: FileInput }): Promise<void> {
    const nodeTable = options?.nodeTable;
    return this.#current.source!.load(toFile(file), nodeTable && toFile(nodeTable));
  }

  patch(changes: GraphPatch<N, L>): void {
    this.#current.data.patch(changes);
  }

  /** Resolves when pending data is loaded and laid out. Rejects when that load fails. */
  whenSettled(): Promise<void> {
    return this.#pipeline.whenSettled();
  }

  getLayout(): SavedLayout {
    return this.#fitted.savedLayout.get();
  }

  setLayout(saved: SavedLayout | string): this {
    this.#current.savedLayout.set(saved);
    return this;
  }

  getState(options?: { positions?: boolean }): GraphState {
    return this.#fitted.state.get(options?.positions);
  }

  setState(state: GraphState | string): this {
    this.#current.state.set(state);
    this.#pipeline.flush();
    return this;
  }

  getLinkPath(link: LiveLink<N, L>): [x: number, y: number][] {
    return linkPath(this.#current, link as LiveLink);
  }

  getGraphBbox(filter: (node: LiveNode<N>) => unknown = () => true): Bbox | null {
    return graphBbox(this.#current, filter as (node: LiveNode) => unknown);
  }

  getData(options?: { shown?: boolean }): PlainData<N, L> {
    return plainData(this.#current, options?.shown) as PlainData<N, L>;
  }

  /** The zoom that fits the graph into `width` and `height`, or that of a saved layout. */
  zoom(): number {
    return this.#fitted.viewport.k;
  }

  /** The pipeline, with every pending option applied. */
  get #current(): Pipeline {
    return this.#pipeline.flush();
  }

  get #fitted(): Pipeline {
    const pipeline = this.#current;
    pipeline.view.fitIfFollowing();
    return pipeline;
  }

  #assign({ plugins, ...others }: Fields): void {
    const { options, problems } = this.#pipeline;
    // They may declare some of the others.
    options.set('plugins', plugins);
    for (const [name, value] of Object.entries(others)) {
      if (options.declarationOf(name)) options.set(name, value);
      else problems.warn('invalid-option', `There is no option ${describe(name)}. It is ignored.`);
    }
  }
}
