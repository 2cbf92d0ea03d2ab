import { css, shownNode, type Plugin, type PluginHost } from '../../plugin.js';
import { SlotRoom } from './room.js';

const styles = css`
  slot[name='node'] {
    display: block;
    position: absolute;
    inset: 0;
    /* Unlike hidden, this cannot be scrolled by focusing a child that is out of view. */
    overflow: clip;
    pointer-events: none;
  }
  slot[name='node']::slotted(*) {
    position: absolute;
    top: 0;
    left: 0;
    width: max-content;
    margin: 0;
    pointer-events: auto;
    user-select: text;
    -webkit-user-select: text;
  }
`;

/** An animation that never runs holds each child in place. That leaves its `style` to whatever framework made it. */
interface Anchored {
  animation: Animation;
  /** Empty while it is hidden, and undefined until it is known whether its node shows. */
  translate?: string;
  scale?: number;
}

const HIDDEN: Keyframe = { visibility: 'hidden' };
/** Unlike a hidden child, this one can take the focus and keep it. */
const WAITING: Keyframe = { opacity: 0, clipPath: 'inset(50%)' };

/** Keeps each child with `slot="node"` centred on the node that its `data-node` names. */
class NodeSlots {
  readonly #slot = Object.assign(document.createElement('slot'), { name: 'node' });
  readonly #anchored = new Map<Element, Anchored>();
  readonly #room: SlotRoom;

  constructor(private readonly host: PluginHost) {
    const { stage } = host;
    this.#room = new SlotRoom(host, this.#slot);
    host.addStyles(styles);
    host.addPanel(this.#slot, 'surface');
    this.#slot.addEventListener('slotchange', () => this.#sync());
    host.on('afterPaint', () => this.#place(true));
    host.whileConnected((signal) => {
      const ids = new stage.window.MutationObserver(() => this.#sync());
      ids.observe(host.element, { subtree: true, attributes: true, attributeFilter: ['data-node'] });
      signal.addEventListener('abort', () => {
        ids.disconnect();
        this.#keepOnly(new Set());
      });
      this.#sync();
    });
  }

  #keepOnly(children: Set<Element>): void {
    for (const [child, { animation }] of this.#anchored) {
      if (children.has(child)) continue;
      animation.cancel();
      this.#anchored.delete(child);
    }
  }

  #sync(): void {
    const { layout } = this.host;
    const children = new Set(this.host.element.isConnected ? this.#slot.assignedElements({ flatten: true }) : []);
    this.#keepOnly(children);
    for (const child of children) {
      // A simulated DOM has no animations.
      if (this.#anchored.has(child) || !child.animate) continue;
      const animation = child.animate([WAITING, WAITING], { fill: 'both' });
      animation.persist();
      this.#anchored.set(child, { animation });
    }
    this.#room.watch(children);
    // Until the graph has been painted, its nodes are not where they will be seen.
    if (!layout.warmingUp) this.#place(false);
    if ([...this.#anchored.values()].some(({ translate }) => translate === undefined) || layout.warmingUp)
      this.host.repaint();
  }

  /** A child may come just before its node does, so only a paint decides that a new one has none. */
  #place(isPainted: boolean): void {
    const { viewport, stage } = this.host;
    if (!this.#anchored.size) return;
    this.#slot.style.setProperty('--force-graph-zoom', String(viewport.k));
    const snap = (position: number): string =>
      `calc(${Math.round(position * stage.pixelRatio) / stage.pixelRatio}px - 50%)`;
    for (const [child, anchored] of this.#anchored) {
      const node = shownNode(this.host, child.getAttribute('data-node'));
      const point = node && viewport.toScreen(node.x, node.y);
      const translate = point ? `${snap(point.x)} ${snap(point.y)}` : '';
      const scale = this.#room.scaleOf(child);
      const mayWait = !isPainted || (this.host.data.loading && child.matches(':focus-within'));
      const isSame = translate === anchored.translate && scale === anchored.scale;
      if (isSame || (!node && anchored.translate === undefined && mayWait)) continue;
      Object.assign(anchored, { translate, scale });
      const keyframe = translate ? { translate, ...(scale !== 1 && { scale }) } : HIDDEN;
      (anchored.animation.effect as KeyframeEffect).setKeyframes([keyframe, keyframe]);
    }
  }
}

export default { name: 'node-slots', setup: (host) => void new NodeSlots(host) } satisfies Plugin;
