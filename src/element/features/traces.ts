import { extendBox } from '../../graph/geometry.js';
import type { Context } from '../context.js';
import { latestSource } from '../latest-source.js';
import type { Changes } from '../option-store.js';
import type { Feature } from './index.js';
import { TraceData } from './traces/trace-data.js';
import { TraceStyler } from './traces/trace-styler.js';

const READ_BY = ['traceOptions', 'nodeId', 'linkSource', 'linkTarget'] as const;

/** Shows `traces` as pinned nodes and links, which gives them all that the element does for a graph. */
export default class Traces implements Feature {
  readonly #styler = new TraceStyler();
  /** Whether the traces are the latest data, even if they could not be shown. */
  #latest = false;

  constructor(private readonly context: Context) {
    const { style, signals, data, view } = context;
    const styler = this.#styler;
    style.addStyler(styler);
    signals.on('graph', () => {
      const { nodes } = data.store;
      const isOwn = nodes.length ? nodes.some((node) => styler.data?.shapeOf(node)) : !styler.data?.graph.nodes!.length;
      if (!isOwn) [this.#latest, styler.data] = [false, undefined];
    });
    view.extents.push((box) => {
      // Ribbons that skip a level may run outside the nodes.
      const own = data.graph.nodeCount && styler.data?.box;
      if (!own) return;
      extendBox(box, own.x0, own.y0);
      extendBox(box, own.x1, own.y1);
    });
  }

  update(changes: Changes): void {
    const { options, optionStore, data, source } = this.context;
    if (options.traces) {
      const latest = latestSource(changes, options);
      if (latest === 'traces' || (this.#latest && READ_BY.some((name) => changes.has(name)))) this.#show();
    } else if (changes.has('traces') && this.#styler.data && !source.loading) {
      if (options.data) optionStore.set('data', options.data);
      else data.show({ nodes: [] });
    }
  }

  #show(): void {
    const { options, data, layout } = this.context;
    this.#latest = true;
    try {
      this.#styler.data = new TraceData(options.traces, options.traceOptions ?? {}, options);
    } catch (error) {
      return data.fail(error);
    }
    data.show(this.#styler.data.graph);
    // Every node is pinned.
    if (layout.engine.running) layout.stop();
  }
}
