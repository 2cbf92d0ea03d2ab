import {
  createPart,
  css,
  LayerOrder,
  useGraphCoordinates,
  Viewport,
  Watch,
  type Frame,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Point,
} from '../../plugin.js';
import type { Options } from './index.js';
import { drawOverview } from './overview.js';

/** In CSS pixels. */
const [PADDING, MIN_VIEW_SIZE] = [8, 6];
/** While the layout runs, drawing the map takes at most this share of the time. */
const TIME_SHARE = 0.1;

const styles = css`
  .minimap {
    position: relative;
    width: 168px;
    aspect-ratio: 3 / 2;
    padding: 0;
    overflow: hidden;
    cursor: pointer;
    touch-action: none;
    user-select: none;
    -webkit-user-select: none;
  }
  .minimap > canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .minimap-view {
    position: absolute;
    box-sizing: border-box;
    border: 1.5px solid var(--_accent);
    border-radius: 4px;
    box-shadow: 0 0 0 100vmax color-mix(in srgb, var(--_background) 50%, transparent);
    background: color-mix(in srgb, var(--_accent) 7%, transparent);
    pointer-events: none;
  }
  .small .minimap {
    width: 108px;
  }
  @media (forced-colors: active) {
    .minimap-view {
      border-color: Highlight;
      background: none;
    }
  }
`;

/** A small map of the whole graph, with a frame around the part in view. Pressing and dragging on it steers the view. */
class Minimap implements PluginInstance {
  readonly #panel = createPart('div', 'minimap panel');
  readonly #canvas = this.#panel.appendChild(document.createElement('canvas'));
  readonly #viewFrame = createPart('div', 'minimap-view', this.#panel);
  /** From the graph to the map. */
  readonly #map = new Viewport();
  readonly #drawn = new Watch();
  #nextDrawAt = 0;
  /** The offset from the pointer to the centre of the view, during a drag. */
  #dragOffset?: Point;

  constructor(private readonly host: PluginHost<Options>) {
    const panel = this.#panel;
    // The keyboard offers the same functions.
    panel.ariaHidden = 'true';
    panel.dataset.icon = 'M2 4l4-1.5 4 1.5 4-1.5V12l-4 1.5-4-1.5-4 1.5zM6 2.5V12M10 4v9.5';
    host.addStyles(styles);
    host.addPanel(panel, 'bottom-right');
    host.whileConnected((signal) => {
      const resized = ({ width, height }: DOMRectReadOnly): void => {
        Object.assign(this.#map, { width, height });
        host.repaint();
      };
      host.stage.observeSize(panel, resized, signal);
      this.#dragOffset = undefined;
    });
    host.on('afterPaint', (frame) => this.#paint(frame));
    panel.addEventListener('pointerdown', (event) => this.#startDrag(event));
    panel.addEventListener('pointermove', (event) => event.isPrimary && this.#pan(event));
    panel.addEventListener('lostpointercapture', () => this.#endDrag());
    panel.addEventListener('wheel', (event) => this.#zoom(event), { passive: false });
  }

  update(): void {
    this.#panel.dataset.label = this.host.translate('minimap', 'Minimap');
  }

  #paint(frame: Frame): void {
    const { scene, pixelRatio } = frame;
    const map = this.#map;
    // The resize observer reports only after the first frame.
    if (!map.width) Object.assign(map, { width: this.#canvas.clientWidth, height: this.#canvas.clientHeight });
    if (!map.width || !map.height) return;
    const start = performance.now();
    const throttled = this.host.layout.running && start < this.#nextDrawAt;
    if (!throttled && this.#drawn.changed(scene, scene.graph.moves, pixelRatio, map.width, map.height)) {
      this.#drawGraph(frame);
      this.#nextDrawAt = start + (performance.now() - start) / TIME_SHARE;
    }
    this.#placeViewFrame();
  }

  #drawGraph(frame: Frame): void {
    const map = this.#map;
    const { bounds } = this.host.view;
    this.#canvas.width = Math.round(map.width * frame.pixelRatio);
    this.#canvas.height = Math.round(map.height * frame.pixelRatio);
    this.#viewFrame.hidden = !bounds;
    if (!bounds) return;
    // The map keeps its scale and position during a drag.
    if (!this.#dragOffset) {
      const view = map.fit(bounds, PADDING);
      Object.assign(map, view, { k: Math.min(view.k, 1) });
    }
    const ctx = this.#canvas.getContext('2d')!;
    const small = { ...frame, ctx, viewport: map };
    useGraphCoordinates(small);
    for (const layer of this.host.painter.layers) {
      if (layer.order === LayerOrder.hulls && layer.still && !layer.idle?.(frame.scene)) layer.draw(small);
    }
    // The regions of a map say more than its nodes and links would at this size.
    if (!this.host.use('regions') || !frame.scene.groupTree.groups.length) drawOverview(ctx, frame.scene, map);
  }

  /** A view that has left the map stays at its edge, which shows the way back. */
  #placeViewFrame(): void {
    const map = this.#map;
    const { x0, y0, x1, y1 } = this.host.viewport.visibleBox();
    const [from, to] = [map.toScreen(x0, y0), map.toScreen(x1, y1)];
    const span = (start: number, end: number, size: number): string[] => {
      const grown = Math.max(0, MIN_VIEW_SIZE - (end - start)) / 2;
      const first = Math.max(0, Math.min(start - grown, size - MIN_VIEW_SIZE));
      return [`${first}px`, `${Math.max(Math.min(end + grown, size) - first, MIN_VIEW_SIZE)}px`];
    };
    const [[left, width], [top, height]] = [span(from.x, to.x, map.width), span(from.y, to.y, map.height)];
    Object.assign(this.#viewFrame.style, { left, top, width, height });
  }

  /** Offsets follow the CSS transforms of ancestors. */
  #pointOf(event: MouseEvent): Point {
    return this.#map.toGraph(event.offsetX, event.offsetY);
  }

  #startDrag(event: PointerEvent): void {
    const { viewport, view } = this.host;
    if (event.button || !event.isPrimary || this.#viewFrame.hidden) return;
    if (this.host.paused || !view.allows('enablePanInteraction', event)) return;
    const { x, y } = this.#pointOf(event);
    const box = viewport.visibleBox();
    const onFrame = x >= box.x0 && x <= box.x1 && y >= box.y0 && y <= box.y1;
    this.#dragOffset = onFrame ? { x: viewport.x - x, y: viewport.y - y } : { x: 0, y: 0 };
    this.#panel.setPointerCapture(event.pointerId);
    if (!onFrame) this.#pan(event);
  }

  #pan(event: PointerEvent): void {
    const { view, viewport } = this.host;
    if (!this.#dragOffset) return;
    const { x, y } = this.#pointOf(event);
    view.camera.steer({ k: viewport.k, x: x + this.#dragOffset.x, y: y + this.#dragOffset.y });
  }

  #endDrag(): void {
    const { host } = this;
    if (!this.#dragOffset) return;
    this.#dragOffset = undefined;
    this.#drawn.reset();
    host.repaint();
    host.emit('zoom-end', { ...host.viewport.view, byUser: true });
  }

  #zoom(event: WheelEvent): void {
    const { options, view } = this.host;
    const scrollsPage = options.gestures === 'cooperative' && !event.ctrlKey && !event.metaKey;
    if (scrollsPage || this.host.paused || !view.allows('enableZoomInteraction', event)) return;
    event.preventDefault();
    const doublings = -event.deltaY * (event.deltaMode ? 0.05 : 0.002);
    view.moveTo({ k: view.camera.destination.k * 2 ** doublings }, 100, true);
  }
}

export default { name: 'minimap', setup: (host) => new Minimap(host) } satisfies Plugin<Options>;
