import { css, type ReactiveController } from 'lit';
import { toReader } from '../../graph/accessor.js';
import type { LiveNode } from '../../graph/types.js';
import { visibleNeighbors } from '../../interaction/node-steps.js';
import type { Context } from '../context.js';
import { createPart } from '../dom.js';

const HELP = 'Arrows move between nodes, Shift+arrows follow links, Enter clicks, plus and minus zoom.';
const NAMED_NEIGHBORS = 3;

// Unlike :focus-visible, `keyed` does not turn on for the Shift of a Shift-click. The empty caption is only transparent,
// because a live region must be there before its text is.
const styles = css`
  .canvas {
    outline: none;
  }
  .canvas.keyed {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  .caption {
    position: absolute;
    inset: auto 0 10px;
    width: fit-content;
    max-width: max(100% - 380px, 60%);
    max-height: 30%;
    margin: auto;
    overflow: hidden;
    overflow-wrap: anywhere;
    pointer-events: none;
  }
  .caption.above {
    inset: 10px 0 auto;
  }
  .caption:empty {
    opacity: 0;
  }
`;

/** A node's place among the neighbours of `hub`. */
export interface NeighborStep {
  hub: LiveNode;
  place: number;
  count: number;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/**
 * What screen readers learn of the graph. It sets no attribute on the host, so those of the page win, and markup from a
 * server still matches when it is hydrated.
 */
export class Announcer implements ReactiveController {
  /** Set by the selection, once that has loaded. */
  isSelected?: (node: LiveNode) => boolean;
  /** A live region, which sighted users of the keyboard read too. */
  readonly #caption: HTMLElement;
  readonly #attributes = new MutationObserver(() => this.#update());

  constructor(private readonly context: Context) {
    const { host, stage, signals } = context;
    const internals = host.attachInternals();
    internals.role = 'group';
    // Checkers such as axe-core look for a default role under this symbol.
    Object.assign(host, { [Symbol('internals')]: internals });
    this.#caption = createPart('div', 'caption panel', stage.root);
    this.#caption.role = 'status';
    stage.addStyles(styles);
    host.addController(this);
    signals.on('graph', () => this.#update());
    signals.on('options', (changes) => changes.has('enableKeyboardInteraction') && this.#update());
  }

  hostConnected(): void {
    this.#attributes.observe(this.context.host, { attributeFilter: ['role', 'aria-hidden'] });
    this.#update();
  }

  hostDisconnected(): void {
    this.#attributes.disconnect();
  }

  /** Tells of a node; without one, of the keys. */
  announce(node: LiveNode | null, step?: NeighborStep): void {
    const { options, problems, keyboard, viewport } = this.context;
    // The caption keeps out of the way of a node near the bottom.
    this.#caption.classList.toggle('above', !!node && (node.y - viewport.y) * viewport.k > viewport.height / 5);
    if (!node) return this.#say([HELP, ...Array.from(keyboard.bindings.values(), ({ help }) => help)].join(' '));
    const own = toReader(options.nodeAnnouncement, 'nodeAnnouncement', problems)(node);
    if (own) return this.#say(String(own));
    const among = step ? `, neighbor ${step.place + 1} of ${step.count} of ${this.#nameOf(step.hub)}` : '';
    this.#say(`${this.#nameOf(node)}${this.isSelected?.(node) ? ', selected' : ''}${among}. ${this.#linksOf(node)}.`);
  }

  clear(): void {
    this.#say('');
  }

  #say(text: string): void {
    this.context.stage.canvas.classList.toggle('keyed', !!text);
    if (this.#caption.textContent !== text) this.#caption.textContent = text;
  }

  #linksOf(node: LiveNode): string {
    const { scene } = this.context.style;
    const neighbors = visibleNeighbors(scene, node.index);
    const names = neighbors.slice(0, NAMED_NEIGHBORS).map((i) => this.#nameOf(scene.graph.nodes[i]));
    const more = neighbors.length - names.length;
    return names.length ? `Linked to ${names.join(', ')}${more ? ` and ${more} more` : ''}` : 'No neighbors';
  }

  #nameOf(node: LiveNode): string {
    const { options, problems, data } = this.context;
    for (const option of ['nodeText', 'nodeLabel'] as const) {
      const value = toReader(options[option], option, problems)(node);
      const text = (value instanceof Node ? value.textContent! : String(value || value === 0 ? value : '')).trim();
      if (text) return text;
    }
    return String(data.store.idOf(node));
  }

  #update(): void {
    const { host, stage, data, options } = this.context;
    const { canvas } = stage;
    // Nothing can take the focus within what the page calls a picture, or hides.
    const isPicture = /^im(g|age)$/.test(host.role!) || host.ariaHidden === 'true';
    const takesKeys = options.enableKeyboardInteraction && !isPicture;
    canvas.role = takesKeys ? 'application' : 'img';
    canvas.ariaLabel = `Graph of ${counted(data.graph.nodeCount, 'node')} and ${counted(data.graph.links.length, 'link')}`;
    if (takesKeys) canvas.tabIndex = 0;
    else canvas.removeAttribute('tabindex');
  }
}
