import type { GraphView } from '../core/graph-view.js';
import type { Fields } from '../graph/types.js';
import { writeAutoColors } from './auto-colors.js';
import type { SettingName, Settings } from './defaults.js';

/** The zoom for a single node. More nodes divide it by the cube root of their number. */
const SINGLE_NODE_ZOOM = 4;

/** The settings that say how to read the data. The element hears of them only through the feed. */
export const DATA_SETTINGS = new Set<SettingName>([
  'graphData',
  'nodeId',
  'linkSource',
  'linkTarget',
  'nodeAutoColorBy',
  'linkAutoColorBy',
]);

/**
 * Hands `graphData` to the element once a chain of calls has ended. Until then the links keep their ids, and a
 * `nodeId` later in the chain still counts.
 */
export class DataFeed {
  #due = false;
  #lengths = '';
  #ownZoom = 1;

  constructor(
    private readonly graphView: GraphView,
    private readonly settings: Settings,
  ) {
    graphView.data.store.live.adopt = true;
  }

  /** Programs also splice the arrays that they gave, and expect the next frame to show it. */
  checkLengths(): void {
    if (!this.#due && this.#lengths !== this.#readLengths()) this.#assign();
  }

  /** Has the data taken in again, and the layout started anew. */
  schedule(): void {
    if (!this.#due) queueMicrotask(() => this.commit());
    this.#due = true;
  }

  /** Does now what is scheduled. */
  commit(): void {
    if (!this.#due) return;
    this.#due = false;
    const { data, layout } = this.graphView;
    const options = this.graphView.options.values;
    const before = data.graph;
    // A node whose position was deleted starts afresh, where the element would give it the old one back.
    if (before.nodes.some(({ x, y }) => !Number.isFinite(x + y))) layout.engine.load(before, options.seed);
    this.#assign();
    if (data.failure) return;
    // Forces are initialised again, even for the same nodes.
    if (data.graph === before) layout.engine.load(data.graph, options.seed);
    layout.reheat(1, options.warmupTicks);
    this.#zoomBySize();
  }

  #assign(): void {
    const { graphView, settings } = this;
    const { graphData, nodeId, linkSource, linkTarget } = settings;
    for (const kind of ['node', 'link'] as const) {
      const name = `${kind}AutoColorBy`;
      graphView.problems.guard(name, () => writeAutoColors(this.#items(kind), kind, settings, graphView.problems));
    }
    this.#lengths = this.#readLengths();
    Object.assign(graphView.element, { nodeId, linkSource, linkTarget, data: graphData });
    graphView.flush();
  }

  /** The zoom follows the number of nodes until someone else changes it. */
  #zoomBySize(): void {
    const { data, viewport, view } = this.graphView;
    if (!data.graph.nodeCount || viewport.k !== this.#ownZoom) return;
    view.moveTo({ k: SINGLE_NODE_ZOOM / Math.cbrt(data.graph.nodeCount) });
    this.#ownZoom = viewport.k;
  }

  #items(kind: 'node' | 'link'): Fields[] {
    const items: unknown = (this.settings.graphData as Fields | null)?.[`${kind}s`];
    return Array.isArray(items) ? items : [];
  }

  #readLengths(): string {
    return `${this.#items('node').length} ${this.#items('link').length}`;
  }
}
