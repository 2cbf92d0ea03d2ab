import { extendBox, type Changes, type Plugin, type PluginHost, type PluginInstance } from '../../plugin.js';
import type { Options } from './index.js';
import { TraceData } from './trace-data.js';
import { TraceStyler } from './trace-styler.js';

const READ_BY = ['traceOptions', 'nodeId', 'linkSource', 'linkTarget'] as const;

/** Shows `traces` as pinned nodes and links, which gives them all that the element does for a graph. */
class Traces implements PluginInstance {
  readonly #styler = new TraceStyler();
  /** Whether the traces are the latest data, even if they could not be shown. */
  #latest = false;

  constructor(private readonly host: PluginHost<Options>) {
    const { data } = host;
    const styler = this.#styler;
    host.addStyler(styler);
    host.on('graph', () => {
      const { nodes } = data.store;
      const isOwn = nodes.length ? nodes.some((node) => styler.data?.shapeOf(node)) : !styler.data?.graph.nodes!.length;
      if (!isOwn) [this.#latest, styler.data] = [false, undefined];
    });
    host.addExtent((box) => {
      // Ribbons that skip a level may run outside the nodes.
      const own = host.graph.nodeCount && styler.data?.box;
      if (!own) return;
      extendBox(box, own.x0, own.y0);
      extendBox(box, own.x1, own.y1);
    });
  }

  update(changes: Changes): void {
    const { options, data } = this.host;
    if (options.traces) {
      const latest = this.host.latestSource(changes);
      if (latest === 'traces' || (this.#latest && READ_BY.some((name) => changes.has(name)))) this.#show();
    } else if (changes.has('traces') && this.#styler.data && !data.loading) {
      if (options.data) this.host.setOption('data', options.data);
      else data.show({ nodes: [] });
    }
  }

  #show(): void {
    const { options, data, layout } = this.host;
    this.#latest = true;
    try {
      this.#styler.data = new TraceData(options.traces, options.traceOptions ?? {}, options);
    } catch (error) {
      return data.fail(error);
    }
    data.show(this.#styler.data.graph);
    // Every node is pinned.
    if (layout.running) layout.stop();
  }
}

export default { name: 'traces', setup: (host) => new Traces(host) } satisfies Plugin<Options>;
