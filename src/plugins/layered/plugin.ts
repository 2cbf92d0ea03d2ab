import { LAYERED_GROUPS, layeredLayout } from '../../algorithms.js';
import {
  customColor,
  downloadsFor,
  GraphError,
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

/** Offers the `layered` layout, with the keys and the colour of links that suit a diagram. */
class LayeredFeature implements PluginInstance {
  readonly #layout = layeredLayout();
  /** The graphs that the layout has refused, with its reason. */
  readonly #refused = new WeakMap<Graph, string>();
  /** The graphs that the forces lay out, for as long as the code for their groups fails to come. */
  readonly #stalled = new WeakSet<Graph>();
  readonly #downloads: Downloads;

  constructor(private readonly host: PluginHost) {
    this.#downloads = downloadsFor(host);
    const { name, dependencies, roomFor } = this.#layout;
    host.addLayout({
      name,
      dependencies: (input) => dependencies(this.#withSettings(input)),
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
    const lacksCode = !LAYERED_GROUPS.module && this.#stalled.has(graph);
    return options.layout === 'layered' && !this.#problem && !lacksCode;
  }

  #withSettings(input: LayoutInput): LayoutInput {
    return Object.assign(input, { settings: { routing: this.host.options.linkRouting ?? 'curved' } });
  }

  async #run(input: LayoutInput, control: LayoutControl): Promise<LayoutResult> {
    const { graph } = this.host;
    try {
      if (input.groupTree.groups.length) await this.#downloads.load(LAYERED_GROUPS);
      return await this.#layout.run(input, control);
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
      if (error.code === 'layout-too-large') this.#refused.set(graph, error.message);
      else if (this.#downloads.hasFailed(LAYERED_GROUPS)) this.#stalled.add(graph);
      else throw error;
      this.update();
      return { x: graph.x, y: graph.y };
    }
  }
}

export default { name: 'layered', setup: (host) => new LayeredFeature(host) } satisfies Plugin;
