import { css } from 'lit';
import type { Context } from '../context.js';
import type { Feature } from './index.js';
import { shownNode } from './shown-node.js';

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
interface Rider {
  animation: Animation;
  /** Empty while it is hidden. */
  translate: string;
}

const HIDDEN: Keyframe = { visibility: 'hidden' };

/** Keeps each child with `slot="node"` centred on the node that its `data-node` names. */
export default class NodeSlots implements Feature {
  readonly #slot = Object.assign(document.createElement('slot'), { name: 'node' });
  readonly #riders = new Map<Element, Rider>();

  constructor(private readonly context: Context) {
    const { host, stage, signals } = context;
    const ids = new MutationObserver(() => this.#sync());
    stage.addStyles(styles);
    stage.surface.append(this.#slot);
    this.#slot.addEventListener('slotchange', () => this.#sync());
    signals.on('painted', () => this.#place());
    host.addController({
      hostConnected: () => {
        ids.observe(host, { subtree: true, attributeFilter: ['data-node'] });
        this.#sync();
      },
      hostDisconnected: () => {
        ids.disconnect();
        this.#keepOnly(new Set());
      },
    });
  }

  update(): void {}

  #keepOnly(children: Set<Element>): void {
    for (const [child, { animation }] of this.#riders) {
      if (children.has(child)) continue;
      animation.cancel();
      this.#riders.delete(child);
    }
  }

  #sync(): void {
    const { host, frames, layout, features } = this.context;
    const children = new Set(host.isConnected ? this.#slot.assignedElements({ flatten: true }) : []);
    this.#keepOnly(children);
    for (const child of children) {
      if (this.#riders.has(child)) continue;
      const animation = child.animate([HIDDEN, HIDDEN], { fill: 'both' });
      animation.persist();
      this.#riders.set(child, { animation, translate: '' });
    }
    // Until the graph has been painted, its nodes are not where they will be seen.
    if (layout.warmingUp || features.loading) frames.repaint();
    else this.#place();
  }

  #place(): void {
    const { viewport, stage } = this.context;
    if (!this.#riders.size) return;
    this.#slot.style.setProperty('--force-graph-zoom', String(viewport.k));
    const snap = (position: number): string =>
      `calc(${Math.round(position * stage.pixelRatio) / stage.pixelRatio}px - 50%)`;
    for (const [child, rider] of this.#riders) {
      const node = shownNode(this.context, child.getAttribute('data-node'));
      const point = node && viewport.toScreen(node.x, node.y);
      const translate = point ? `${snap(point.x)} ${snap(point.y)}` : '';
      if (translate === rider.translate) continue;
      rider.translate = translate;
      const keyframe = translate ? { translate } : HIDDEN;
      (rider.animation.effect as KeyframeEffect).setKeyframes([keyframe, keyframe]);
    }
  }
}
