import { cachedFor } from '../cache.js';
import { toGraphError, type Reporter } from '../errors.js';
import { run, runAtOnce, type Steps, type Watcher } from '../steps.js';
import { changeOf, type Change, type Diff } from '../graph/diff.js';
import { fieldsOf } from '../graph/fields.js';
import { Graph, type Ends } from '../graph/graph.js';
import type { GroupNode } from '../graph/group-node.js';
import { noGroups, type GroupTree } from '../graph/group-tree.js';
import { join } from '../graph/join.js';
import { hasMostOf, renamesMost, sampleOf, type Sample } from '../graph/likeness.js';
import { applyPatch } from '../graph/patch.js';
import { sameItems } from '../graph/same-items.js';
import { GraphStore } from '../graph/store.js';
import type { Fields, GraphData, LiveNode } from '../graph/types.js';
import type { Context } from './context.js';
import type { DataApi, GraphChange, LiveData } from './contract.js';
import type { Changes, Ranked } from './options/store.js';

export interface DataListener {
  graphChanged(change: GraphChange): void;
  /** A graph is about to be shown that has little in common with the last. */
  unrelatedData(): void;
  /** A load began, ended or failed, or the graph became empty or not. */
  statusChanged(): void;
}

interface Publication {
  diff?: Diff;
  /** Those of all the store's links, where they are known already. */
  ends?: Ends;
  /** Nobody is told unless the shown nodes or links differ. */
  onlyIfOther?: boolean;
  replaced?: boolean;
}

const KEY_OPTIONS = ['nodeId', 'linkSource', 'linkTarget'] as const;
const NO_DATA: GraphData = { nodes: [], links: [] };

/** What a file asks for outranks what any plug-in would choose. */
const FILE: Ranked = { rank: Infinity };

const withoutGroupEnds = cachedFor((nodes: readonly LiveNode[]) => nodes.filter((node) => node.wholeGroup == null));

/** The first two steps: it applies diffs to the store, and derives the graph that is shown and its groups. */
export class DataController implements DataApi {
  readonly store = new GraphStore();
  /** The nodes and links that are laid out and drawn. */
  graph = new Graph();
  info: Fields = {};
  groupNodes: readonly GroupNode[] = [];
  anchors: readonly LiveNode[] = [];
  loading = false;
  failure: Error | null = null;
  /** The data to join again for other key fields. A file is read again instead, so its records are not kept. */
  #given?: GraphData = NO_DATA;
  #showsProperty = false;
  /** Whether a transform changed the graph that is shown. */
  #derived = false;
  /** Of the last data that had nodes. Apps often show none while they fetch the same again. */
  #sample: Sample = [];

  constructor(
    private readonly context: Context,
    private readonly listener: DataListener,
  ) {}

  get nodes(): readonly LiveNode[] {
    const { nodes, live } = this.store;
    return live.hasGroupEnds ? withoutGroupEnds(nodes) : nodes;
  }

  /** `fromFile`: the data comes from a file, which is read again for other key fields. */
  update(changes: Changes, fromFile: boolean): void {
    const { data } = this.context.options.values;
    // Frameworks set `data` to undefined when they have none, which must not clear a graph from elsewhere.
    if (this.context.options.latestSource(changes) === 'data' || (changes.has('data') && this.#showsProperty)) {
      this.show(data ?? NO_DATA);
      this.#showsProperty = data !== undefined;
    } else if (this.#given && KEY_OPTIONS.some((name) => changes.has(name)) && !fromFile) this.#take(this.#given);
  }

  show(data: unknown): void {
    this.#showsProperty = false;
    this.#take(data as GraphData);
  }

  /** Does the long part of showing a file's data, in slices. Nothing changes until the result is called. */
  async prepare(data: GraphData, watcher: Watcher): Promise<(isOtherFile: boolean) => void> {
    const commit = await run(this.#join(data), watcher);
    return (isOtherFile) => {
      this.#showsProperty = false;
      this.#given = undefined;
      commit(isOtherFile);
    };
  }

  findNode(reference: unknown): LiveNode | undefined {
    const { byId } = this.store;
    const node = byId.find(reference);
    if (node && node.wholeGroup == null) return node;
    return this.groupNodes.find((group) => byId.idIn(group) === byId.idIn(reference)) ?? node;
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
    this.context.problems.error(error.code, error.message);
    this.#setFailure(error);
  }

  patch(patch: unknown): void {
    try {
      const before = this.#lengths;
      const diff = applyPatch(this.store, patch, this.context.problems);
      this.#publish(changeOf(diff, before), { diff });
      if (this.failure) this.#setFailure(null);
    } catch (cause) {
      const { code, message } = toGraphError(cause, 'invalid-data');
      this.context.problems.error(code, message);
    }
  }

  apply(diff: Diff): void {
    this.#publish(this.#write(diff), { diff });
  }

  /** The groups of the shown graph, from the data as it now stands. */
  deriveGroups(): GroupTree {
    return this.context.extensions.get('grouping').at(-1)?.treeOf(this.graph) ?? noGroups(this.graph.nodeCount);
  }

  refresh(): void {
    this.#publish('structure');
  }

  recheck(): void {
    if (this.context.extensions.get('transform').length) this.#publish('structure', { onlyIfOther: true });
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

  *#join(data: GraphData): Steps<(isOtherFile?: boolean) => void> {
    const { problems, options, extensions } = this.context;
    const { nodeId, linkSource, linkTarget } = options.values;
    const keys = { nodeId, linkSource, linkTarget, takesGroupEnds: 'nodeGroup' in options.values };
    const warnings: Parameters<Reporter['warn']>[] = [];
    const reporter: Reporter = { warn: (...warning) => warnings.push(warning), threw: problems.threw.bind(problems) };
    const joined = yield* join(this.store, extensions.service('addFetched')?.(data) ?? data, keys, reporter);
    const refusal = extensions.service('checkData')?.(data);
    if (refusal) throw refusal;
    return (isOtherFile) => {
      const { store } = this;
      const before = { nodes: store.nodes, links: store.links };
      if (store.nodes.length) this.#sample = sampleOf(store, store.keys.nodeId);
      const diff = joined.diff();
      const change = this.#write(diff);
      const mayDiffer = change !== 'fields';
      const unrelated =
        renamesMost(diff, store.nodes.length) || (mayDiffer && this.#isUnrelatedTo(before, isOtherFile));
      const replaced = unrelated || isOtherFile;
      if (unrelated) this.listener.unrelatedData();
      if (change === 'structure' || replaced) problems.clearWarnings();
      problems.clearNotes();
      for (const warning of warnings) problems.warnOfData(...warning);
      this.#setInfo({ ...fieldsOf(data), nodes: undefined, links: undefined, edges: undefined });
      this.#setFailure(null);
      this.#publish(change, { diff, ends: joined.ends, replaced });
      const detail = { nodeCount: this.nodes.length, linkCount: this.store.links.length };
      if (data !== NO_DATA) queueMicrotask(() => this.context.emit('graph-load', detail));
    };
  }

  /** Data that has grown, or has been cut down, is still the same, unless it is another file. */
  #isUnrelatedTo(before: LiveData, isOtherFile = false): boolean {
    const { store } = this;
    const { nodeId } = store.keys;
    if (!store.nodes.length || !this.#sample.length) return false;
    const keepsMost = hasMostOf(store, this.#sample, nodeId);
    const isMostlyOld = (): boolean => hasMostOf(before, sampleOf(store, nodeId), nodeId);
    return !(isOtherFile ? keepsMost && isMostlyOld() : keepsMost || isMostlyOld());
  }

  get #lengths(): Record<'nodes' | 'links', number> {
    return { nodes: this.store.nodes.length, links: this.store.links.length };
  }

  #write(diff: Diff): Change {
    const change = changeOf(diff, this.#lengths);
    this.store.apply(diff);
    return change;
  }

  /** A file may ask for its shapes, texts, dashes and groups to be drawn. */
  #setInfo(info: Fields): void {
    const { options } = this.context;
    const isSame = info.defaultOptions === this.info.defaultOptions && !info.groupParents === !this.info.groupParents;
    this.info = info;
    if (isSame) return;
    const asked = Object.entries({ nodeGroup: info.groupParents && 'group', ...info.defaultOptions });
    const allowed = asked.map(([name, value]) => [name, options.declarationOf(name)?.fromFile?.(value)]);
    options.setDefaults(FILE, Object.fromEntries(allowed));
  }

  #setFailure(failure: Error | null): void {
    this.failure = failure;
    this.listener.statusChanged();
  }

  #publish(change: Change, { diff, ends, onlyIfOther, replaced }: Publication = {}): void {
    const { graph, store } = this;
    const all: LiveData = { nodes: store.nodes, links: store.links };
    const {
      nodes,
      links,
      groupNodes = [],
      anchors = [],
    } = this.context.extensions.get('transform').reduce((data, transform) => transform(data), all);
    const derived = nodes !== store.nodes || links !== store.links;
    const reindexed =
      !sameItems(nodes, graph.nodes) || !sameItems(links, graph.links) || graph.idField !== store.keys.nodeId;
    const base = change === 'growth' && !derived && !this.#derived ? graph : undefined;
    this.#derived = derived;
    this.groupNodes = groupNodes;
    this.anchors = anchors;
    // The code for groups must deal with such ends, also where there are no groups.
    if (store.live.hasGroupEnds) this.context.options.set('groupEndsInUse', true);
    if (reindexed) this.graph = new Graph(nodes, links, store.keys.nodeId, base, derived ? undefined : ends);
    // The store numbers its nodes by their place in the data, which a transform does not keep.
    else if (derived) nodes.forEach((node, i) => (node.index = i));
    if (reindexed) this.listener.statusChanged();
    else if (onlyIfOther) return;
    const restructured = reindexed && (change !== 'order' || !graph.nodeCount);
    this.listener.graphChanged({ reindexed, restructured, replaced });
    if (diff?.length) this.context.extensions.call('data', diff);
  }
}
