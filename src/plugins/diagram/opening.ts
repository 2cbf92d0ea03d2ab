// A diagram that is too large to read when it is fitted opens at its start, with a button that shows all of it.

import { findComponents } from '../../algorithms.js';
import {
  clamp,
  createPart,
  css,
  FIT_PADDING,
  textZoomOf,
  Watch,
  type LayoutDirection,
  type PluginHost,
  type Scene,
  type View,
} from '../../plugin.js';

/** Shares of the diagram's own zoom, at which its text is 11.5 pixels high: the least that can be read, and the usual. */
const LEGIBLE = 0.6;
const COMFORTABLE = 0.85;

const styles = css`
  .show-all {
    padding: 9px 14px;
    white-space: nowrap;
    cursor: pointer;
  }
`;

/** Of the largest component: in a flow, the node that comes first along it, and otherwise the first that no link leads to. */
function startOf({ graph, nodes }: Scene, flow?: LayoutDirection): number {
  const shown = [...nodes.visible.keys()].filter((node) => nodes.visible[node]);
  const { order, start } = findComponents(graph);
  const components = start.slice(1).map((end, i) => order.subarray(start[i], end));
  const largest = new Set(components.reduce((most, other) => (other.length > most.length ? other : most)));
  const linked = shown.filter((node) => largest.has(node) && graph.degree(node));
  const entered = new Set(graph.target);
  if (!flow || !linked.length) return linked.find((node) => !entered.has(node)) ?? shown[0];
  const [along, sign] = [/lr|rl/.test(flow) ? graph.x : graph.y, /bu|rl/.test(flow) ? -1 : 1];
  return linked.reduce((first, node) => (sign * along[node] < sign * along[first] ? node : first));
}

function legibleView({ scene, view, viewport, options }: PluginHost): View | undefined {
  const { fittedView, bounds, insets } = view;
  const zoom = textZoomOf(scene);
  if (!zoom || !fittedView || !bounds || fittedView.k >= LEGIBLE * zoom) return undefined;
  const width = viewport.width - insets.left - insets.right - 2 * FIT_PADDING;
  const height = viewport.height - insets.top - insets.bottom - 2 * FIT_PADDING;
  // One that then shows whole in one direction is read by moving in the other.
  const wholeOneWay = Math.max(width / (bounds.x1 - bounds.x0), height / (bounds.y1 - bounds.y0));
  const k = wholeOneWay >= LEGIBLE * zoom ? Math.min(wholeOneWay, zoom) : COMFORTABLE * zoom;
  const start = startOf(scene, options.layout === 'layered' ? options.layoutDirection : undefined);
  const center = (goal: number, from: number, to: number, room: number, before: number, after: number): number => {
    const half = Math.min(room / k, to - from) / 2;
    return clamp(goal, from + half, to - half) + (after - before) / 2 / k;
  };
  return {
    k,
    x: center(scene.graph.x[start], bounds.x0, bounds.x1, width, insets.left, insets.right),
    y: center(scene.graph.y[start], bounds.y0, bounds.y1, height, insets.top, insets.bottom),
  };
}

function showsAllNodes({ scene: { graph, nodes }, viewport }: PluginHost): boolean {
  const { x0, y0, x1, y1 } = viewport.visibleBox();
  return graph.nodes.every(({ x, y }, i) => !nodes.visible[i] || (x >= x0 && x <= x1 && y >= y0 && y <= y1));
}

export function openLegibly(host: PluginHost): void {
  const { view, layout, options } = host;
  const button = createPart('button', 'show-all panel');
  const kind = new Watch();
  let isDue = true;
  let remove: (() => void) | undefined;
  const hide = (): void => {
    if (button.matches(':focus')) host.stage.canvas.focus({ preventScroll: true });
    remove?.();
    remove = undefined;
  };
  button.dataset.essential = '';
  button.addEventListener('click', () => host.focus.fit());
  host.addStyles(styles);
  host.on('graph', ({ replaced }) => (isDue ||= !!replaced));
  host.on('beforePaint', () => {
    if (
      kind.changed(typeof options.layout === 'object' ? options.layout.name : options.layout, options.layoutDirection)
    )
      isDue = true;
    if (remove && (view.camera.following || showsAllNodes(host))) hide();
    if (!isDue || host.loading || layout.warmingUp || layout.running || !host.graph.nodeCount) return;
    isDue = false;
    const legible = view.camera.following && legibleView(host);
    if (!legible) return;
    view.moveTo(legible);
    button.textContent = host.translate('showAll', 'Show the whole diagram');
    remove ??= host.addPanel(button, 'bottom-right');
  });
}
