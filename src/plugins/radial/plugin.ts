import { findHops, radialLayout, type Hops } from '../../algorithms.js';
import {
  customColor,
  describe,
  downloadsFor,
  parseCssColor,
  Watch,
  type Fields,
  type Graph,
  type LayoutInput,
  type LayoutSettings,
  type Plugin,
  type PluginHost,
} from '../../plugin.js';
import { showBranches } from './branches.js';
import type { Options } from './index.js';
import { turnLabels } from './turn-labels.js';

/** The shapes that a mind map fills. The element's own would change the picture with each resize. */
const [LANDSCAPE, PORTRAIT] = [[800, 500] as const, [400, 700] as const];

/** Offers the `radial` layout, with labels that follow its rings. */
function setup(host: PluginHost<Options & Fields>): void {
  const inputs = new Watch();
  const downloads = downloadsFor(host);
  const layout = radialLayout((code) => downloads.load(code));
  let known: Hops;
  let pinEdits = 0;
  let size: LayoutSettings['size'];

  /** Returns whether it is another. An element that is hidden for a while keeps its picture. */
  function readSize(): boolean {
    const { width, height } = host.viewport;
    const before = size;
    if (width * height > 0) size = width < 0.8 * height ? PORTRAIT : LANDSCAPE;
    return size !== before;
  }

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
    const { rankGap, nodeGap, linkRouting: routing, diagram: isDiagram } = host.options;
    const hasArrows = !!(host.options.directed || host.options.linkDirectionalArrowLength);
    const settings = {
      isDiagram,
      rankGap,
      nodeGap,
      routing,
      root: rootIn(host.graph),
      ...(isDiagram && { size, hasArrows }),
    };
    return Object.assign(input, { settings });
  }

  readSize();
  host.on('view', () => readSize() && host.options.diagram && host.restyle());
  // The data's pins get room at once. Those of a drag wait for the next picture.
  host.on('data', (diff) => (pinEdits += +diff.some((edit) => 'field' in edit && /^f[xy]$/.test(edit.field))));
  host.addLayout({
    ...layout,
    dependencies: (input) => [...layout.dependencies(withSettings(input)), [pinEdits]],
    run: (input, control) => layout.run(withSettings(input), control),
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
