// In a layout that makes room, such as `layered`, a node is as large as the HTML that rides on it.

import {
  PLAIN_ZOOM,
  extentOf,
  overrideLook,
  textZoomOf,
  type Frame,
  type NodeLook,
  type NodeStyle,
  type PluginHost,
  type StyleInput,
} from '../../plugin.js';

const ZOOM_PROPERTY = '--force-graph-zoom';

/** A child's size in CSS pixels at zoom 1. One that `grows` follows the zoom by its own styles. */
interface Size {
  width: number;
  height: number;
  grows: boolean;
}

type Halves = [across: number, down: number];

function drawDisc({ ctx, scene: { graph, nodes } }: Frame, node: number, radius: number): void {
  ctx.fillStyle = nodes.color.css[nodes.color.index[node]];
  ctx.beginPath();
  ctx.arc(graph.x[node], graph.y[node], radius, 0, 2 * Math.PI);
  ctx.fill();
}

/** Draws as `look` does, or discs, and has the outlines of `boxes`. */
function withBoxes({ look, radius }: NodeStyle, boxes: Map<number, Halves>): NodeLook {
  const own: NodeLook = {
    plainRadius: look?.plainRadius ?? radius,
    draw: (frame, i) => (look ? look.draw(frame, i) : drawDisc(frame, i, radius[i])),
    extent: (i) => boxes.get(i) ?? look?.extent(i) ?? [radius[i], radius[i]],
    contains(i, dx, dy) {
      const box = boxes.get(i);
      return box ? Math.abs(dx) <= box[0] && Math.abs(dy) <= box[1] : (look?.contains(i, dx, dy) ?? true);
    },
    depth: (i) => (boxes.has(i) ? undefined : look?.depth?.(i)),
    traceRing: (frame, i, gap) => !boxes.has(i) && !!look?.traceRing?.(frame, i, gap),
  };
  return overrideLook(look, own);
}

export class SlotRoom {
  #sizes = new Map<Element, Size>();
  #watching?: AbortController;
  /** The zoom at which the children fill their room. Undefined while they have none. */
  #zoom?: number;
  /** The children at whose edges links end. */
  readonly #outlining = new Set<Element>();

  constructor(
    private readonly host: PluginHost,
    private readonly slot: HTMLElement,
  ) {
    host.addStyler({ nodes: (nodes, input) => this.#style(nodes, input) });
    host.on('frame', () => this.#makesRoom !== (this.#zoom !== undefined) && host.restyle());
    host.signal.addEventListener('abort', () => this.#watching?.abort());
  }

  get #makesRoom(): boolean {
    const { layout } = this.host.options;
    return layout === 'layered' || layout === 'radial';
  }

  /** Call when children have come or gone, or name other nodes. */
  watch(children: ReadonlySet<Element>): void {
    this.#watching?.abort();
    const { signal } = (this.#watching = new AbortController());
    this.#sizes = new Map([...children].map((child) => [child, { width: 0, height: 0, grows: false }]));
    const resized = (child: HTMLElement): void => {
      const { width, height } = this.#sizes.get(child)!;
      if (this.#makesRoom && (child.offsetWidth !== width || child.offsetHeight !== height)) this.host.restyle();
    };
    for (const child of children) this.host.stage.observeSize(child, () => resized(child as HTMLElement), signal);
    if (this.#makesRoom) this.host.restyle();
  }

  /** Children shrink with their room. Those that links end on grow with it too, or the links would stop short. */
  scaleOf(child: Element): number {
    if (!this.#zoom || this.#sizes.get(child)?.grows) return 1;
    return Math.min(this.#outlining.has(child) ? Infinity : 1, this.host.viewport.k / this.#zoom);
  }

  /** All children are read in one state and then in the other, which costs the browser two layouts. */
  #measure(): void {
    const { style } = this.slot;
    const before = style.getPropertyValue(ZOOM_PROPERTY);
    const children = [...this.#sizes.keys()] as HTMLElement[];
    style.setProperty(ZOOM_PROPERTY, '2');
    const zoomed = children.map((child) => child.getBoundingClientRect().width);
    style.setProperty(ZOOM_PROPERTY, '1');
    children.forEach((child, i) => {
      const { offsetWidth: width = 0, offsetHeight: height = 0 } = child;
      this.#sizes.set(child, { width, height, grows: zoomed[i] > 1.5 * child.getBoundingClientRect().width });
    });
    style.setProperty(ZOOM_PROPERTY, before);
  }

  #style(nodes: NodeStyle, { graph }: StyleInput): void {
    this.#zoom = this.#makesRoom ? (textZoomOf({ graph, nodes }) ?? PLAIN_ZOOM) : undefined;
    if (!this.#zoom) return;
    this.#measure();
    this.#outlining.clear();
    const boxes = new Map<number, Halves>();
    for (const [child, { width, height, grows }] of this.#sizes) {
      const node = this.host.data.findNode(child.getAttribute('data-node'));
      if (!node || !graph.hasNode(node) || !width) continue;
      const own = boxes.get(node.index) ?? extentOf(nodes, node.index);
      const halves = [width, height].map((size) => size / 2 / (grows ? 1 : this.#zoom!));
      if (halves.every((half, axis) => half > own[axis])) this.#outlining.add(child);
      if (halves.some((half, axis) => half > own[axis]))
        boxes.set(node.index, halves.map((half, axis) => Math.max(half, own[axis])) as Halves);
    }
    if (!boxes.size) return;
    nodes.look = withBoxes(nodes, boxes);
    nodes.radius = nodes.radius.map((radius, i) => Math.max(radius, Math.hypot(...(boxes.get(i) ?? []))));
  }
}
