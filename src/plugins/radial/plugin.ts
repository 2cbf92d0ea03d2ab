import { findHops, radialLayout, type Hops } from '../../algorithms.js';
import {
  customColor,
  describe,
  parseCssColor,
  Watch,
  type Fields,
  type Graph,
  type LayoutInput,
  type Plugin,
  type PluginHost,
} from '../../plugin.js';
import { showBranches } from './branches.js';
import type { Options } from './index.js';
import { turnLabels } from './turn-labels.js';

/** Offers the `radial` layout, with labels that follow its rings. */
function setup(host: PluginHost<Options & Fields>): void {
  const inputs = new Watch();
  let known: Hops;

  function rootIn(graph: Graph): number | undefined {
    const { rootNode } = host.options;
    if (rootNode == null || rootNode === '') return undefined;
    const node = host.data.findNode(rootNode);
    if (!node && graph.nodeCount)
      host.problems.warn('unknown-node', `rootNode is ${describe(rootNode)}, but no node has that id.`);
    return node && graph.hasNode(node) ? node.index : undefined;
  }

  function hopsOf(graph: Graph): Hops {
    const root = rootIn(graph);
    if (inputs.changed(graph, root)) known = findHops(graph, root);
    return known;
  }

  function withSettings(input: LayoutInput): LayoutInput {
    const { rankGap, nodeGap, linkRouting: routing } = host.options;
    return Object.assign(input, { settings: { rankGap, nodeGap, routing, root: rootIn(host.graph) } });
  }

  host.addLayout({
    ...radialLayout,
    dependencies: (input) => radialLayout.dependencies(withSettings(input)),
    run: (input, control) => radialLayout.run(withSettings(input), control),
  });
  host.addStyler({
    nodes: (style, input) => {
      if (input.options.layout !== 'radial') return;
      const hops = hopsOf(input.graph);
      if (input.options.showBranches) showBranches(style, input, hops);
      turnLabels(style, input, hops);
    },
    // The usual links are faint, to suit a dense network. A tree is read along them.
    links: ({ color }, { theme, options, graph }) => {
      if (options.layout !== 'radial' || graph.links.length > 1.5 * graph.nodeCount || customColor(theme, 'link'))
        return;
      color.css[0] = theme.arrow;
      color.rgba[0] = parseCssColor(theme.arrow)!;
    },
  });
}

export default { name: 'radial', setup } satisfies Plugin<Options>;
