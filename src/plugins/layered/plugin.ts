import type { Plugin, PluginHost, PluginInstance } from '../../core/contract.js';
import { Watch } from '../../core/watch.js';
import type { Graph } from '../../graph/graph.js';
import type { Fields } from '../../graph/types.js';
import type { LayoutControl, LayoutInput, LayoutResult } from '../../layout/contract.js';
import { parseCssColor } from '../../render/css-color.js';
import { customColor } from '../../render/page-colors.js';
import { Typesetter } from '../../render/typesetter.js';
import { MAX_FIT_ZOOM } from '../../render/viewport.js';
import { isHorizontal } from './direction.js';
import { addFlowKeys } from './flow-keys.js';
import { LayeredLayout } from './layout.js';
import { designZoom, Measures } from './measures.js';

/** A larger graph takes many seconds, and nobody could follow its links. */
const [MAX_NODES, MAX_LINKS] = [10_000, 20_000];
/** The font size of a group's label, with an allowance for its weight. */
const TAG_FONT_SIZE = 14;
const MAX_TAG_EMS = 20;
/** A small diagram is shown at most this much larger than it was designed. */
const MAX_ENLARGEMENT = 1.6;

/** Offers the `layered` layout, and tells labels and groups about the room that it leaves for them. */
class LayeredFeature implements PluginInstance {
  readonly #layout = new LayeredLayout();
  readonly #measured = new Watch();
  #measures?: Measures;
  /** The graphs whose links turned out to pass too many ranks. */
  readonly #tangled = new WeakSet<Graph>();

  constructor(private readonly host: PluginHost) {
    host.addLayout({
      name: 'layered',
      accepts: () => this.#isActive,
      dependencies: () => [...this.#measure().lists, [host.options.dagMode]],
      run: (input, control) => this.#run(input, control),
    });
    const zoom = (): number | undefined => (this.#isActive ? designZoom(host.scene) : undefined);
    host.provide('labelZoom', zoom);
    host.provide('maxFitZoom', () => (this.#isActive ? MAX_ENLARGEMENT * designZoom(host.scene) : MAX_FIT_ZOOM));
    host.provide('groupBox', (members) => (this.#isActive ? this.#measure().groupBox(members) : undefined));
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
    let defaults: Fields = {};
    // Labels stand where no link runs.
    if (this.#isActive) defaults = { nodeTextPosition: isHorizontal(layoutDirection) ? 'bottom' : 'right' };
    else if (layout === 'layered') {
      defaults = { dagMode: layoutDirection };
      const { nodeCount, links } = host.graph;
      const problem = this.#tangled.has(host.graph)
        ? 'The links of this graph pass too many ranks for the layered layout.'
        : `The layered layout takes up to ${MAX_NODES} nodes and ${MAX_LINKS} links, but this graph has ${nodeCount} and ${links.length}.`;
      host.problems.warn('layout-too-large', `${problem} dagMode lays it out instead.`);
    }
    host.setDefaults(defaults);
  }

  get #isActive(): boolean {
    const { graph, options } = this.host;
    const fits = graph.nodeCount <= MAX_NODES && graph.links.length <= MAX_LINKS && !this.#tangled.has(graph);
    return fits && options.layout === 'layered';
  }

  #measure(): Measures {
    const { host } = this;
    const { scene } = host;
    const [labelSizes, groups] = [host.use('labelSizes'), host.use('groups')];
    if (!this.#measured.changed(scene, labelSizes, groups)) return this.#measures!;
    let typesetter: Typesetter | undefined;
    const tagWidth = (text: string): number =>
      (typesetter ??= new Typesetter(scene.theme.fontFamily, MAX_TAG_EMS)).set(text, 1).width * TAG_FONT_SIZE;
    const textPosition = host.options.nodeTextPosition;
    return (this.#measures = new Measures({
      scene,
      labelSizes: labelSizes?.(),
      groups: groups?.() ?? [],
      textPosition,
      tagWidth,
    }));
  }

  async #run(input: LayoutInput, control: LayoutControl): Promise<LayoutResult> {
    const { graph } = this.host;
    const ids = graph.nodes.map((node) => node[graph.idField]);
    const result = await this.#layout.run(input, ids, this.#measure(), control);
    if (result) return result;
    this.#tangled.add(graph);
    this.update();
    return { x: graph.x, y: graph.y };
  }
}

export default { name: 'layered', setup: (host) => new LayeredFeature(host) } satisfies Plugin;
