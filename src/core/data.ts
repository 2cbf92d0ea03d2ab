import { toGraphError, type Reporter } from '../errors.js';
import { run, runAtOnce, type Steps, type Watcher } from '../formats/steps.js';
import { fieldsOf } from '../graph/fields.js';
import { Graph, type Ends } from '../graph/graph.js';
import type { GroupNode } from '../graph/group-node.js';
import { applyPatch } from '../graph/patch.js';
import { sameItems } from '../graph/same-items.js';
import { GraphStore, type Change } from '../graph/store.js';
import type { Fields, GraphData, LiveNode } from '../graph/types.js';
import type { DataApi, GraphChange, LiveData } from './contract.js';
import type { Emit } from './events.js';
import type { Extensions } from './extensions.js';
import type { Changes, OptionStore } from './options/store.js';
import type { Problems } from './problems.js';

export interface DataListener {
  graphChanged(change: GraphChange): void;
  /** A load began, ended or failed, or the graph became empty or not. */
  statusChanged(): void;
}

const KEY_OPTIONS = ['nodeId', 'linkSource', 'linkTarget'] as const;
const NO_DATA: GraphData = { nodes: [], links: [] };

/** Applies data and patches, and keeps the graph that is shown. */
export class DataController implements DataApi {
  readonly store = new GraphStore();
  /** The nodes and links that are laid out and drawn. */
  graph = new Graph();
  info: Fields = {};
  groupNodes: readonly GroupNode[] = [];
  loading = false;
  failure: Error | null = null;
  /** The data to join again for other key fields. A file is read again instead, so its records are not kept. */
  #given?: GraphData = NO_DATA;
  #showsProperty = false;
  /** Whether a transform changed the graph that is shown. */
  #derived = false;

  constructor(
    private readonly options: OptionStore,
    private readonly problems: Problems,
    private readonly extensions: Extensions,
    private readonly emit: Emit,
    private readonly listener: DataListener,
  ) {}

  /** `fromFile`: the data comes from a file, which is read again for other key fields. */
  update(changes: Changes, fromFile: boolean): void {
    const { data } = this.options.values;
    // Frameworks set `data` to undefined when they have none, which must not clear a graph from elsewhere.
    if (this.options.latestSource(changes) === 'data' || (changes.has('data') && this.#showsProperty)) {
      this.show(data ?? NO_DATA);
      this.#showsProperty = data !== undefined;
    } else if (this.#given && KEY_OPTIONS.some((name) => changes.has(name)) && !fromFile) this.#take(this.#given);
  }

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

  findNode(reference: unknown): LiveNode | undefined {
    const { byId } = this.store;
    return byId.find(reference) ?? this.groupNodes.find((node) => byId.idIn(node) === byId.idIn(reference));
  }

  get awaited(): boolean {
    return this.loading || !this.store.nodes.length;
  }

  /** Marks the start or the end of a file's load. */
  setLoading(loading: boolean): void {
    this.loading = loading;
    this.#setFailure(loading ? null : this.failure);
  }

  fail(cause: unknown): void {
    const error = toGraphError(cause, 'invalid-data');
    this.problems.error(error.code, error.message);
    this.#setFailure(error);
  }

  patch(patch: unknown): void {
    try {
      this.#publish(applyPatch(this.store, patch, this.problems));
      if (this.failure) this.#setFailure(null);
    } catch (cause) {
      const { code, message } = toGraphError(cause, 'invalid-data');
      this.problems.error(code, message);
    }
  }

  refresh(): void {
    this.#publish('structure');
  }

  /** Runs the transforms again, since they may read fields that were written to live nodes. */
  recheck(): void {
    if (this.extensions.get('transform').length) this.#publish('structure', { onlyIfOther: true });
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
    const { problems } = this;
    const { nodeId, linkSource, linkTarget } = this.options.values;
    const warnings: Parameters<Reporter['warn']>[] = [];
    const reporter: Reporter = { warn: (...warning) => warnings.push(warning), threw: problems.threw.bind(problems) };
    const commit = yield* this.store.join(data, { nodeId, linkSource, linkTarget }, reporter);
    return () => {
      const change = commit();
      if (change === 'structure') problems.clearWarnings();
      for (const warning of warnings) problems.warn(...warning);
      this.info = { ...fieldsOf(data), nodes: undefined, links: undefined, edges: undefined };
      this.#setFailure(null);
      this.#publish(change, { ends: commit.ends });
      const detail = { nodeCount: this.store.nodes.length, linkCount: this.store.links.length };
      if (data !== NO_DATA) queueMicrotask(() => this.emit('graph-load', detail));
    };
  }

  #setFailure(failure: Error | null): void {
    this.failure = failure;
    this.listener.statusChanged();
  }

  #publish(change: Change, { ends, onlyIfOther }: { ends?: Ends; onlyIfOther?: boolean } = {}): void {
    const { graph, store } = this;
    const all: LiveData = { nodes: store.nodes, links: store.links };
    const {
      nodes,
      links,
      groupNodes = [],
    } = this.extensions.get('transform').reduce((data, transform) => transform(data), all);
    const derived = nodes !== store.nodes || links !== store.links;
    const reindexed =
      !sameItems(nodes, graph.nodes) || !sameItems(links, graph.links) || graph.idField !== store.keys.nodeId;
    const base = change === 'growth' && !derived && !this.#derived ? graph : undefined;
    [this.#derived, this.groupNodes] = [derived, groupNodes];
    if (reindexed) this.graph = new Graph(nodes, links, store.keys.nodeId, base, derived ? undefined : ends);
    // The store numbers its nodes by their place in the data, which a transform does not keep.
    else if (derived) nodes.forEach((node, i) => (node.index = i));
    if (reindexed) this.listener.statusChanged();
    else if (onlyIfOther) return;
    this.listener.graphChanged({ reindexed, restructured: reindexed && change !== 'order' });
  }
}
