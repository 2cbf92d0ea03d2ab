import type { GraphChange, KeyboardApi } from '../core/contract.js';
import { createPart } from '../core/dom.js';
import type { Changes } from '../core/options/store.js';
import type { Pipeline } from '../core/pipeline.js';
import type { LiveNode } from '../graph/types.js';
import { OnDemand } from '../on-demand.js';
import { canDraw } from '../style/canvas.js';
import type { FocusController } from './focus.js';
import type { KeyboardController } from './keyboard.js';
import type { PointerController } from './pointer.js';
import type { Stage } from './stage.js';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const KEYBOARD = new OnDemand('the keyboard', () => import('./keyboard.js'));
/** The browser would scroll the page while these wait for the keyboard's code. */
const SCROLLING_KEY = /^(Arrow|Page|Home|End| )/;

/**
 * Gives the graph its role and its name, and starts the keyboard at the first key or focus. It sets no attribute on the
 * element, so those of the page win, and markup from a server still matches when it is hydrated.
 */
export class Accessibility implements KeyboardApi {
  controller?: KeyboardController;
  /** A live region must be there before its text is. */
  #caption?: HTMLElement;
  /** What waits for the keyboard's code. Undefined until something has asked for that. */
  #waiting?: ((controller: KeyboardController) => void)[];
  #start?: LiveNode;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly stage: Stage,
    private readonly pointer: PointerController,
    private readonly focuser: FocusController,
  ) {
    const { canvas } = stage;
    canvas.addEventListener('focus', () =>
      canvas.matches(':focus-visible') ? this.#use((keyboard) => keyboard.enter()) : this.#use(),
    );
    canvas.addEventListener('keydown', (event) => {
      const listens = this.pipeline.flush().options.values.enableKeyboardInteraction && !pipeline.frames.paused;
      if (!listens || event.defaultPrevented) return;
      const isPlain = !(event.ctrlKey || event.metaKey || event.altKey);
      if (!this.controller && isPlain && SCROLLING_KEY.test(event.key)) event.preventDefault();
      this.#use((keyboard) => keyboard.press(event) && event.preventDefault());
    });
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
    if (node || this.#waiting) this.#use((keyboard) => keyboard.focus(node));
  }

  /** The keys continue from this node. */
  startFrom(node: LiveNode): void {
    if (this.controller) this.controller.startFrom(node);
    else this.#start = node;
  }

  connect(signal: AbortSignal): void {
    const attributes = new this.stage.window.MutationObserver(() => this.#describe());
    attributes.observe(this.stage.element, { attributes: true, attributeFilter: ['role', 'aria-hidden'] });
    signal.addEventListener('abort', () => attributes.disconnect());
    // Tab gives the code a head start.
    this.stage.window.addEventListener('keydown', () => this.#use(), { capture: true, once: true, signal });
    this.#describe();
  }

  update(changes: Changes, change?: GraphChange): void {
    if (change || changes.has('enableKeyboardInteraction') || changes.has('messages')) this.#describe();
    if (change?.reindexed) this.controller?.graphChanged();
    if (this.#start && !this.pipeline.data.graph.hasNode(this.#start)) this.#start = undefined;
  }

  /** Starts the keyboard if it has been asked for and its code is there. */
  startKeyboard(): void {
    if (this.controller || !this.#waiting || !KEYBOARD.module) return;
    const { pipeline, stage, pointer, focuser } = this;
    const controller = new KEYBOARD.module.KeyboardController(pipeline, stage, this.#caption!, pointer, focuser);
    this.controller = controller;
    if (this.#start) controller.startFrom(this.#start);
    this.#start = undefined;
    for (const run of this.#waiting.splice(0)) run(controller);
  }

  #use(run?: (controller: KeyboardController) => void): void {
    const { downloads } = this.pipeline;
    if (this.controller) return run?.(this.controller);
    if (!this.#caption) return;
    this.#waiting ??= [];
    // Keys that come while the code cannot be had are not played back much later.
    if (run && !downloads.hasFailed(KEYBOARD)) this.#waiting.push(run);
    if (downloads.need(KEYBOARD)) return this.startKeyboard();
    if (downloads.isPending(KEYBOARD))
      downloads.load(KEYBOARD).then(
        () => this.startKeyboard(),
        () => (this.#waiting = []),
      );
  }

  #describe(): void {
    const { element, canvas } = this.stage;
    const { data, translate } = this.pipeline;
    const options = this.pipeline.options.values;
    // Nothing can take the focus within what the page calls a picture, or hides.
    const isPicture = /^im(g|age)$/.test(element.role!) || element.ariaHidden === 'true';
    const takesKeys = options.enableKeyboardInteraction && !isPicture;
    const nodes = data.graph.nodeCount;
    const links = data.graph.links.length;
    canvas.role = takesKeys ? 'application' : 'img';
    canvas.ariaLabel = translate('graph', `Graph of ${counted(nodes, 'node')} and ${counted(links, 'link')}`, {
      nodes,
      links,
    });
    if (takesKeys) canvas.tabIndex = 0;
    else canvas.removeAttribute('tabindex');
    if (options.enableKeyboardInteraction) {
      this.#caption ??= Object.assign(createPart('div', 'caption', this.stage.root), { role: 'status' });
    }
  }
}
