import { toGraphError, type Reporter } from '../../errors.js';
import { run, runAtOnce, type Steps, type Watcher } from '../../formats/steps.js';
import { Graph } from '../../graph/graph.js';
import type { GroupNode } from '../../graph/groups/collapse.js';
import { applyPatch } from '../../graph/patch.js';
import { sameItems } from '../../graph/same-items.js';
import { GraphStore, type Change } from '../../graph/store.js';
import type { GraphData, LiveLink, LiveNode } from '../../graph/types.js';
import type { Context } from '../context.js';
import { latestSource } from '../latest-source.js';

export interface LiveData {
  nodes: readonly LiveNode[];
  links: readonly LiveLink[];
}

const KEY_OPTIONS = ['nodeId', 'linkSource', 'linkTarget'] as const;
const NO_DATA: GraphData = { nodes: [], links: [] };

/** Takes data and patches in, and keeps the graph that is shown. */
export class DataController {
  /** All live nodes and links. */
  readonly store = new GraphStore();
  /** Those that are laid out and drawn. */
  graph = new Graph();
  /** Whether the data calls itself directed. */
  directed = false;
  /** The nodes that are shown in place of collapsed groups. */
  standIns: readonly GroupNode[] = [];
  /** The data to join again for other key fields. A file is read again instead, so its records are not kept. */
  #given?: GraphData = NO_DATA;
  #showsProperty = false;
  #projection: ((all: LiveData) => LiveData) | null = null;

  constructor(private readonly context: Context) {
    context.signals.on('options', (changes) => {
      const { data } = context.options;
      // Frameworks set `data` to undefined when they have none, which must not clear a graph from elsewhere.
      if (latestSource(changes, context.options) === 'data' || (changes.has('data') && this.#showsProperty)) {
        this.show(data ?? NO_DATA);
        this.#showsProperty = data !== undefined;
      } else if (this.#given && KEY_OPTIONS.some((name) => changes.has(name)) && !context.source.rereads(changes)) {
        this.#take(this.#given);
      }
    });
  }

  /** Shows data from any source. When it has the wrong shape, the last good graph stays. */
  show(data: unknown): void {
    this.#showsProperty = false;
    this.#take(data as GraphData);
  }

  /** Does the long part of showing a file's data, in slices. Nothing changes until the result is called. */
  async prepare(data: GraphData, watcher: Watcher): Promise<() => void> {
    const commit = await run(this.#join(data), watcher);
    return () => {
      [this.#showsProperty, this.#given] = [false, undefined];
      commit();
    };
  }

  /** Takes an id or a node. Events hand out the nodes of collapsed groups too, so their ids count. */
  findNode(reference: unknown): LiveNode | undefined {
    const { byId } = this.store;
    return byId.find(reference) ?? this.standIns.find((node) => byId.idIn(node) === byId.idIn(reference));
  }

  /** Whether data may be on its way, so that it is too early to call an id unknown. */
  get awaited(): boolean {
    return this.context.source.loading || !this.store.nodes.length;
  }

  /** Reports a load that failed. */
  fail(cause: unknown): void {
    const { problems, settling, host } = this.context;
    const error = toGraphError(cause, 'invalid-data');
    settling.failure = error;
    problems.error(error.code, error.message);
    host.requestUpdate();
    queueMicrotask(() => settling.check());
  }

  patch(patch: unknown): void {
    try {
      this.#publish(applyPatch(this.store, patch, this.context.problems));
      if (this.context.settling.failure) this.#clearFailure();
    } catch (cause) {
      const { code, message } = toGraphError(cause, 'invalid-data');
      this.context.problems.error(code, message);
    }
  }

  /** Shows a graph derived from the data, such as one with groups collapsed. Call again when its result would differ. */
  project(projection: ((all: LiveData) => LiveData) | null): void {
    this.#projection = projection;
    this.#publish('structure');
  }

  #take(data: GraphData): void {
    // Kept even when it fails, because the right `node-id` may yet come.
    this.#given = data;
    let commit;
    try {
      commit = runAtOnce(this.#join(data));
    } catch (error) {
      return this.fail(error);
    }
    commit();
  }

  *#join(data: GraphData): Steps<() => void> {
    const { options, problems } = this.context;
    const { nodeId, linkSource, linkTarget } = options;
    const warnings: Parameters<Reporter['warn']>[] = [];
    const reporter: Reporter = { warn: (...warning) => warnings.push(warning), threw: problems.threw.bind(problems) };
    const commit = yield* this.store.join(data, { nodeId, linkSource, linkTarget }, reporter);
    return () => {
      const change = commit();
      if (change === 'structure') problems.forgetWarnings();
      for (const warning of warnings) problems.warn(...warning);
      this.directed = data.directed === true;
      this.#clearFailure();
      this.#publish(change);
      const detail = { nodeCount: this.store.nodes.length, linkCount: this.store.links.length };
      if (data !== NO_DATA) queueMicrotask(() => this.context.emit('graph-load', detail));
    };
  }

  #clearFailure(): void {
    this.context.settling.failure = null;
    this.context.host.requestUpdate();
  }

  #publish(change: Change): void {
    const { graph, store } = this;
    const { nodes, links } = this.#projection?.(store) ?? store;
    const reindexed =
      !sameItems(nodes, graph.nodes) || !sameItems(links, graph.links) || graph.idField !== store.keys.nodeId;
    const base = change === 'growth' && !this.#projection ? graph : undefined;
    if (reindexed) this.graph = new Graph(nodes, links, store.keys.nodeId, base);
    // The store numbers its nodes by their place in the data, which a projection does not keep.
    else if (this.#projection) nodes.forEach((node, i) => (node.index = i));
    this.context.signals.send('graph', { reindexed, restructured: reindexed && change !== 'order' });
  }
}
