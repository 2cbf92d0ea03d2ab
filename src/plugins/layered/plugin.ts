import { layeredLayout } from '../../algorithms.js';
import {
  customColor,
  downloadsFor,
  GraphError,
  OnDemand,
  parseCssColor,
  type Downloads,
  type Graph,
  type LayoutControl,
  type LayoutInput,
  type LayoutResult,
  type Plugin,
  type PluginHost,
  type PluginInstance,
} from '../../plugin.js';
import { addFlowKeys } from './flow-keys.js';

// A larger graph takes many seconds, and nobody could follow its links.
const MAX_NODES = 10_000;
const MAX_LINKS = 20_000;
/** Assumed while the element has no size. */
const DEFAULT_SIZE = [800, 600] as const;
/** A wide tree is fitted again when a side of the element has changed by this factor, so a resize seldom changes it. */
const RESIZE = 1.25;

const RULES = new OnDemand('the options for ranks', () => import('./rank-rules.js'));

/** Offers the `layered` layout, with the keys and the colour of links that suit a diagram. */
class LayeredFeature implements PluginInstance {
  readonly #layout = layeredLayout((code) => this.#downloads.load((this.#lastCode = code)));
  #lastCode?: OnDemand<unknown>;
  #pinEdits = 0;
  #size?: readonly [number, number];
  /** The graphs that the layout has refused, with its reason. */
  readonly #refused = new WeakMap<Graph, string>();
  /** The graphs that the forces lay out, for as long as the code that they need fails to come. */
  readonly #stalled = new WeakMap<Graph, OnDemand<unknown>>();
  readonly #downloads: Downloads;

  constructor(private readonly host: PluginHost) {
    this.#downloads = downloadsFor(host);
    const { name, dependencies, roomFor } = this.#layout;
    host.addLayout({
      name,
      dependencies: (input) => [...dependencies(this.#withSettings(input)), [this.#pinEdits]],
      roomFor,
      accepts: () => this.#isActive,
      run: (input, control) => this.#run(this.#withSettings(input), control),
    });
    host.addStyler({
      // The usual links are faint, to suit a dense network. A diagram is read along them.
      links: ({ color }, { theme }) => {
        if (!this.#isActive || customColor(theme, 'link')) return;
        color.css[0] = theme.arrow;
        color.rgba[0] = parseCssColor(theme.arrow)!;
      },
    });
    host.on('graph', () => this.update());
    host.on('view', () => this.#readSize() && host.options.diagram && host.restyle());
    // The data's pins get room at once. Those of a drag wait for the next picture.
    host.on('data', (diff) => (this.#pinEdits += +diff.some((edit) => 'field' in edit && /^f[xy]$/.test(edit.field))));
    this.#readSize();
    addFlowKeys(host, () => this.#isActive);
  }

  update(): void {
    const { host } = this;
    const { layout, layoutDirection } = host.options;
    const problem = layout === 'layered' && this.#problem;
    if (problem) host.problems.warn('layout-too-large', `${problem} dagMode lays it out instead.`);
    host.setDefaults(problem ? { dagMode: layoutDirection } : {});
  }

  /** Why the present graph cannot have this layout. */
  get #problem(): string | undefined {
    const { graph } = this.host;
    const { nodeCount, links } = graph;
    if (nodeCount <= MAX_NODES && links.length <= MAX_LINKS) return this.#refused.get(graph);
    const limit = `The layered layout takes up to ${MAX_NODES} nodes and ${MAX_LINKS} links`;
    return `${limit}, but this graph has ${nodeCount} and ${links.length}.`;
  }

  get #isActive(): boolean {
    const { options, graph } = this.host;
    const lacksCode = this.#stalled.has(graph) && !this.#stalled.get(graph)!.module;
    return options.layout === 'layered' && !this.#problem && !lacksCode;
  }

  /** Returns whether it is another. */
  #readSize(): boolean {
    const { width, height } = this.host.viewport;
    const size = [width, height] as const;
    const isAlike = this.#size?.every((length, i) => length < RESIZE * size[i] && size[i] < RESIZE * length);
    return !isAlike && width * height > 0 && !!(this.#size = size);
  }

  #withSettings(input: LayoutInput): LayoutInput {
    const { options: o } = this.host;
    const { linkRouting: routing = 'curved', rankGap, nodeGap } = o;
    const hasRules =
      o.nodeRank || o.linkSourcePort || o.linkTargetPort || o.linkMinLength !== 1 || o.linkConstraint !== true;
    const rules = hasRules && this.#downloads.need(RULES)?.readRules(this.host, input);
    const size = o.diagram && routing !== 'straight' ? (this.#size ?? DEFAULT_SIZE) : undefined;
    return Object.assign(input, { settings: { ...rules, routing, rankGap, nodeGap, size, isDiagram: o.diagram } });
  }

  async #run(input: LayoutInput, control: LayoutControl): Promise<LayoutResult> {
    const { graph } = this.host;
    try {
      const result = await this.#layout.run(input, control);
      RULES.module?.checkRanks(this.host, input, result);
      if (result.needsRouter) this.host.setOption('mendsRoutes', true);
      return result;
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
      if (error.code === 'layout-too-large') this.#refused.set(graph, error.message);
      else if (error.code === 'feature-failed') this.#stalled.set(graph, this.#lastCode!);
      else throw error;
      this.update();
      return { x: graph.x, y: graph.y };
    }
  }
}

export default { name: 'layered', setup: (host) => new LayeredFeature(host) } satisfies Plugin;
