// The mark on a node that has more neighbours, is loading them, or has failed to.

import {
  activeNode,
  extentOf,
  LayerOrder,
  prefersReducedMotion,
  useScreenCoordinates,
  Watch,
  type Box,
  type Frame,
  type LiveNode,
  type PluginHost,
  type Point,
} from '../../plugin.js';
import type { Expansions } from './expansions.js';

/** In CSS pixels. */
const [HEIGHT, FONT_SIZE, PADDING, TOUCH_SLACK] = [15, 10, 4, 5];
/** With more in view, only those of the hovered node and of requests show. */
const MAX_BADGES = 200;
const TURN_MS = 900;
const FAILURE = { light: '#c4281c', dark: '#ff9d94' };

interface Badge extends Box {
  node: LiveNode;
  state: 'more' | 'loading' | 'failed';
  text: string;
}

export class Badges {
  readonly #inputs = new Watch();
  /** By node, once it has been in view. Null where it has none. */
  #contents: (Pick<Badge, 'state' | 'text'> | null)[] = [];
  #drawn: Badge[] = [];
  #hovered?: LiveNode;

  constructor(
    private readonly host: PluginHost,
    private readonly expansions: Expansions,
  ) {
    host.addLayer({
      order: LayerOrder.labels + 1,
      occupies: (frame) => this.#place(frame),
      draw: (frame) => this.#draw(frame),
    });
    host.on('hover', () => host.repaint());
  }

  /** The node whose badge is at a point in the element's CSS pixels. */
  at({ x, y }: Point, isTouch = false): LiveNode | undefined {
    const slack = isTouch ? TOUCH_SLACK : 1;
    return this.#drawn.findLast(
      ({ x0, y0, x1, y1 }) => x > x0 - slack && x < x1 + slack && y > y0 - slack && y < y1 + slack,
    )?.node;
  }

  hover(node: LiveNode | undefined): void {
    if (node !== this.#hovered) this.host.repaint();
    this.#hovered = node;
  }

  #contentOf(node: LiveNode): Pick<Badge, 'state' | 'text'> | null {
    const state = this.expansions.stateOf(node);
    if (state === 'failed') return { state, text: this.host.translate('expandFailed', 'Not loaded. Try again') };
    if (state === 'loading') return { state, text: '' };
    const count = state === 'more' && this.expansions.countFolded(node);
    return state === 'more' ? { state, text: count ? `+${count.toLocaleString()}` : '' } : null;
  }

  #place({ scene, viewport, exporting }: Frame): Badge[] {
    const { host } = this;
    const { graph, nodes, theme } = scene;
    const { messages, loadNeighbors, nodeBadge } = host.options as Record<string, unknown>;
    if (this.#inputs.changed(graph, this.expansions.version, messages, !loadNeighbors)) this.#contents = [];
    const view = viewport.visibleBox(HEIGHT);
    const inView: number[] = [];
    for (let i = 0; i < graph.nodeCount; i++) {
      const [x, y, reach] = [graph.x[i], graph.y[i], nodes.radius[i]];
      if (nodes.visible[i] && x + reach > view.x0 && x - reach < view.x1 && y + reach > view.y0 && y - reach < view.y1)
        inView.push(i);
    }
    const { requests } = this.expansions;
    const special = [...requests.keys, ...requests.failed].map((key) => host.data.findNode(key));
    const always = new Set(
      [...special, activeNode(host), this.#hovered].map((node) => node && graph.hasNode(node) && node.index),
    );
    const contentAt = (i: number): Pick<Badge, 'state' | 'text'> | null =>
      this.#contents[i] === undefined ? (this.#contents[i] = this.#contentOf(graph.nodes[i])) : this.#contents[i];
    const marked = inView.length > 10 * MAX_BADGES ? undefined : inView.filter(contentAt);
    const shown = marked && marked.length <= MAX_BADGES ? marked : inView.filter((i) => always.has(i));
    return shown.flatMap((i) => {
      const content = contentAt(i);
      // In a picture that cannot be clicked, only a count says anything.
      if (!content || (exporting && (content.state !== 'more' || !content.text))) return [];
      const [across, down] = extentOf(nodes, i).map((half) => half * viewport.k);
      const isBox = nodes.look?.contains(i, (0.8 * across) / viewport.k, (0.8 * down) / viewport.k);
      const [dx, dy] = isBox ? [across - 2, down] : [across, down].map((half) => Math.SQRT1_2 * half + 4);
      const center = viewport.toScreen(graph.x[i], graph.y[i]);
      const width = Math.max(
        HEIGHT,
        host.measure.ruler.measureText(content.text, fontOf(theme.fontFamily)) + 2 * PADDING,
      );
      const [x0, y0] = [center.x + dx - HEIGHT / 2, center.y + (nodeBadge ? dy : -dy) - HEIGHT / 2];
      return { ...content, node: graph.nodes[i], x0, y0, x1: x0 + width, y1: y0 + HEIGHT };
    });
  }

  #draw(frame: Frame): boolean {
    const { ctx, scene, exporting, time } = frame;
    const { theme } = scene;
    const badges = this.#place(frame);
    const turns = !prefersReducedMotion();
    const { lasting, passing } = this.host.use('emphasis')?.(frame) ?? {};
    if (!exporting) this.#drawn = badges;
    useScreenCoordinates(frame);
    Object.assign(ctx, {
      font: fontOf(theme.fontFamily),
      textAlign: 'center',
      textBaseline: 'middle',
      lineCap: 'round',
    });
    for (const { node, state, text, x0, y0, x1, y1 } of badges) {
      const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
      const color = state === 'failed' ? FAILURE[theme.dark ? 'dark' : 'light'] : theme.accent;
      const isHovered = node === this.#hovered && !exporting;
      const standsOut =
        isHovered || state !== 'more' || lasting?.nodes.has(node.index) || passing?.nodes.has(node.index);
      ctx.globalAlpha = standsOut ? 1 : this.host.painter.stillOpacity;
      ctx.beginPath();
      ctx.roundRect(x0, y0, x1 - x0, y1 - y0, HEIGHT / 2);
      ctx.fillStyle = isHovered ? color : theme.background;
      ctx.fill();
      ctx.lineWidth = 1;
      ctx.strokeStyle = state === 'failed' ? color : theme.link;
      ctx.stroke();
      ctx.strokeStyle = ctx.fillStyle = isHovered ? theme.background : color;
      if (text) {
        ctx.fillText(text, x, y + 0.5);
        continue;
      }
      ctx.lineWidth = 1.5;
      ctx.beginPath();
      const angle = turns ? (2 * Math.PI * time) / TURN_MS : 0;
      // A plus, or a cross that cancels.
      const [dx, dy] = state === 'more' ? [3, 0] : [2.5, 2.5];
      if (state === 'loading' && !isHovered) ctx.arc(x, y, 4, angle, angle + 1.5 * Math.PI);
      else {
        for (const [u, v] of [
          [dx, dy],
          [-dy, dx],
        ]) {
          ctx.moveTo(x - u, y - v);
          ctx.lineTo(x + u, y + v);
        }
      }
      ctx.stroke();
    }
    return turns && badges.some(({ state }) => state === 'loading');
  }
}

const fontOf = (family: string): string => `600 ${FONT_SIZE}px ${family}`;
