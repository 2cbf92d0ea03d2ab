import { asOneStep, extentOf, isPinned, LayerOrder, type Frame, type Plugin } from '../../plugin.js';
import type { Options } from './index.js';

/** In CSS pixels. */
const HEAD_RADIUS = 3;

function drawPinHeads({ ctx, scene, viewport }: Frame): void {
  const { graph, nodes, theme } = scene;
  const head = HEAD_RADIUS / viewport.k;
  const box = viewport.visibleBox(HEAD_RADIUS);
  ctx.fillStyle = theme.text;
  ctx.strokeStyle = theme.background;
  ctx.lineWidth = head / 2;
  for (let i = 0; i < graph.nodeCount; i++) {
    // A head would hide a node that is smaller than itself.
    if (nodes.radius[i] < head || !nodes.visible[i] || !isPinned(graph.nodes[i])) continue;
    const [halfWidth, halfHeight] = extentOf(nodes, i);
    const inset = Math.min(halfWidth, halfHeight) * (1 - Math.SQRT1_2);
    const [x, y] = [graph.x[i] + halfWidth - inset, graph.y[i] - halfHeight + inset];
    if (x < box.x0 || x > box.x1 || y < box.y0 || y > box.y1) continue;
    ctx.beginPath();
    ctx.arc(x, y, head, 0, 2 * Math.PI);
    ctx.fill();
    ctx.stroke();
  }
}

/** Keeps dropped nodes pinned, marks the pinned nodes, and frees one on a double click. */
export default {
  name: 'pins',
  setup(host) {
    host.provide('pinsOnDrop', () => host.options.pinOnDrag);
    host.addGesture({
      afterClick(kind, { pick }) {
        const node = kind === 'double-click' && pick?.node;
        // Where a double click renames or expands, the menu frees a node.
        if (!node || host.use('editing') || (host.use('expansion')?.stateOf(node) ?? 'none') !== 'none') return;
        asOneStep(host, () => host.layout.unpin([node]));
      },
    });
    host.addLayer({ order: LayerOrder.marks + 1, draw: (frame) => void (frame.exporting || drawPinHeads(frame)) });
  },
} satisfies Plugin<Options>;
