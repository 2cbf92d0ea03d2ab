import type { GraphChange, KeyboardApi } from '../core/contract.js';
import type { Changes } from '../core/options/store.js';
import type { Pipeline } from '../core/pipeline.js';
import type { LiveNode } from '../graph/types.js';
import { canDraw } from '../style/canvas.js';
import type { KeyboardController } from './keyboard.js';
import type { Stage } from './stage.js';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/**
 * Gives the graph its role and its name, and starts the keyboard when that is enabled. It sets no attribute on the
 * element, so those of the page win, and markup from a server still matches when it is hydrated.
 */
export class Accessibility implements KeyboardApi {
  controller?: KeyboardController;

  /** `createKeyboard` gives nothing while the keyboard's code is on its way. */
  constructor(
    private readonly pipeline: Pipeline,
    private readonly stage: Stage,
    private readonly createKeyboard: () => KeyboardController | undefined,
  ) {
    // jsdom has `attachInternals`, but throws when a role is set.
    const internals = canDraw() ? stage.element.attachInternals?.() : undefined;
    if (internals) internals.role = 'group';
    // Checkers such as axe-core look for a default role under this symbol.
    Object.assign(stage.element, { [Symbol('internals')]: internals });
  }

  get focused(): LiveNode | null {
    return this.controller?.focused ?? null;
  }

  focus(node: LiveNode | null): void {
    this.controller?.focus(node);
  }

  leave(): void {
    this.controller?.leave();
  }

  connect(signal: AbortSignal): void {
    const attributes = new this.stage.window.MutationObserver(() => this.#describe());
    attributes.observe(this.stage.element, { attributes: true, attributeFilter: ['role', 'aria-hidden'] });
    signal.addEventListener('abort', () => attributes.disconnect());
    this.#describe();
  }

  update(changes: Changes, change?: GraphChange): void {
    if (change || changes.has('enableKeyboardInteraction') || changes.has('messages')) this.#describe();
    if (change?.reindexed) this.controller?.graphChanged();
  }

  startKeyboard(): void {
    if (this.pipeline.options.values.enableKeyboardInteraction) this.controller ??= this.createKeyboard();
  }

  #describe(): void {
    const { element, canvas } = this.stage;
    const { data, translate } = this.pipeline;
    const options = this.pipeline.options.values;
    // Nothing can take the focus within what the page calls a picture, or hides.
    const isPicture = /^im(g|age)$/.test(element.role!) || element.ariaHidden === 'true';
    const takesKeys = options.enableKeyboardInteraction && !isPicture;
    const nodes = data.graph.nodeCount - data.anchors.length;
    const links = data.graph.links.length;
    canvas.role = takesKeys ? 'application' : 'img';
    canvas.ariaLabel = translate('graph', `Graph of ${counted(nodes, 'node')} and ${counted(links, 'link')}`, {
      nodes,
      links,
    });
    if (takesKeys) canvas.tabIndex = 0;
    else canvas.removeAttribute('tabindex');
    this.startKeyboard();
  }
}
