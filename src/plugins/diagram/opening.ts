// A diagram that is too large to read when it is fitted opens at its start, with a button that shows all of it.

import {
  clamp,
  createPart,
  css,
  FIT_PADDING,
  textZoomOf,
  Watch,
  type PluginHost,
  type Scene,
  type View,
} from '../../plugin.js';

/** Shares of the diagram's own zoom, at which its text is 11.5 pixels high: the least that can be read, and the usual. */
const LEGIBLE = 0.6;
const COMFORTABLE = 0.85;

const styles = css`
  .show-all {
    position: absolute;
    bottom: 10px;
    left: 50%;
    translate: -50%;
    padding: 9px 14px;
    white-space: nowrap;
    cursor: pointer;
  }
`;

/** The first node that no link leads to, preferably one that leads somewhere. */
function startOf({ graph, nodes: { visible } }: Scene): number {
  const entered = new Set(graph.target.filter((target, link) => target !== graph.source[link]));
  const shown = [...visible.keys()].filter((node) => visible[node]);
  return shown.find((node) => !entered.has(node) && graph.degree(node)) ?? shown[0];
}

function legibleView({ scene, view, viewport }: PluginHost): View | undefined {
  const { fittedView, bounds, insets } = view;
  const zoom = textZoomOf(scene);
  if (!zoom || !fittedView || !bounds || fittedView.k >= LEGIBLE * zoom) return undefined;
  const width = viewport.width - insets.left - insets.right - 2 * FIT_PADDING;
  const height = viewport.height - insets.top - insets.bottom - 2 * FIT_PADDING;
  // One that then shows whole in one direction is read by moving in the other.
  const wholeOneWay = Math.max(width / (bounds.x1 - bounds.x0), height / (bounds.y1 - bounds.y0));
  const k = wholeOneWay >= LEGIBLE * zoom ? Math.min(wholeOneWay, zoom) : COMFORTABLE * zoom;
  const start = startOf(scene);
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

export function openLegibly(host: PluginHost): void {
  const { view, layout, options, viewport } = host;
  const button = createPart('button', 'show-all panel');
  const kind = new Watch();
  let isDue = true;
  let remove: (() => void) | undefined;
  const hide = (): void => {
    if (button.matches(':focus')) host.stage.canvas.focus({ preventScroll: true });
    remove?.();
    remove = undefined;
  };
  button.addEventListener('click', () => host.focus.fit());
  host.addStyles(styles);
  host.on('graph', ({ replaced }) => (isDue ||= !!replaced));
  host.on('beforePaint', () => {
    if (
      kind.changed(typeof options.layout === 'object' ? options.layout.name : options.layout, options.layoutDirection)
    )
      isDue = true;
    if (remove && (view.camera.following || viewport.k <= (view.fittedView?.k ?? 0))) hide();
    if (!isDue || host.loading || layout.warmingUp || layout.running || !host.graph.nodeCount) return;
    isDue = false;
    const legible = view.camera.following && legibleView(host);
    if (!legible) return;
    view.moveTo(legible);
    button.textContent = host.translate('showAll', 'Show the whole diagram');
    remove ??= host.addPanel(button, 'surface');
  });
}
