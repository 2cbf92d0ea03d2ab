import type { LiveNode } from '../graph/types.js';
import { canDraw } from '../render/canvas.js';
import type { GraphChange, KeyboardApi } from './contract.js';
import type { KeyboardController, KeyboardParts } from './keyboard.js';
import type { OnDemand } from './on-demand.js';
import type { Changes } from './options/store.js';

/** Calls `use` with the keyboard's code: at once for the element, and on demand for `compat`, where it is off by default. */
export type LoadKeyboard = (use: (Controller: typeof KeyboardController) => void, onDemand: OnDemand) => void;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/**
 * Gives the graph its role and its name, and starts the keyboard when that is enabled. It sets no attribute on the
 * element, so those of the page win, and markup from a server still matches when it is hydrated.
 */
export class Accessibility implements KeyboardApi {
  controller?: KeyboardController;

  constructor(
    private readonly parts: KeyboardParts,
    private readonly loadKeyboard: LoadKeyboard,
    private readonly onDemand: OnDemand,
  ) {
    // jsdom has `attachInternals`, but throws when a role is set.
    const internals = canDraw() ? parts.element.attachInternals?.() : undefined;
    if (internals) internals.role = 'group';
    // Checkers such as axe-core look for a default role under this symbol.
    Object.assign(parts.element, { [Symbol('internals')]: internals });
  }

  get focused(): LiveNode | null {
    return this.controller?.focused ?? null;
  }

  focus(node: LiveNode | null): void {
    this.controller?.focus(node);
  }

  connect(signal: AbortSignal): void {
    const attributes = new this.parts.stage.window.MutationObserver(() => this.#describe());
    attributes.observe(this.parts.element, { attributes: true, attributeFilter: ['role', 'aria-hidden'] });
    signal.addEventListener('abort', () => attributes.disconnect());
    this.#describe();
  }

  update(changes: Changes, change?: GraphChange): void {
    if (change || changes.has('enableKeyboardInteraction') || changes.has('messages')) this.#describe();
    if (change?.reindexed) this.controller?.graphChanged();
  }

  #describe(): void {
    const { element, stage, data, options, text } = this.parts;
    const { canvas } = stage;
    // Nothing can take the focus within what the page calls a picture, or hides.
    const isPicture = /^im(g|age)$/.test(element.role!) || element.ariaHidden === 'true';
    const takesKeys = options.enableKeyboardInteraction && !isPicture;
    const [nodes, links] = [data.graph.nodeCount, data.graph.links.length];
    canvas.role = takesKeys ? 'application' : 'img';
    canvas.ariaLabel = text('graph', `Graph of ${counted(nodes, 'node')} and ${counted(links, 'link')}`, {
      nodes,
      links,
    });
    if (takesKeys) canvas.tabIndex = 0;
    else canvas.removeAttribute('tabindex');
    if (!options.enableKeyboardInteraction || this.controller) return;
    this.loadKeyboard((Controller) => (this.controller = new Controller(this.parts)), this.onDemand);
  }
}
