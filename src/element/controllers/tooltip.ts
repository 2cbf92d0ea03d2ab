import { toReader } from '../../graph/accessor.js';
import type { Context } from '../context.js';
import { createPart } from '../dom.js';

const POINTER_GAP = 16;

/** Shows the hovered item's label beside the pointer, inside the element. */
export class TooltipController {
  readonly #tooltip: HTMLElement;
  #stale = true;
  #hasContent = false;

  constructor(private readonly context: Context) {
    this.#tooltip = createPart('div', 'tooltip panel', context.stage.root);
    this.#tooltip.role = 'tooltip';
    this.#tooltip.hidden = true;
    for (const signal of ['hover', 'options', 'graph'] as const) context.signals.on(signal, () => this.invalidate());
  }

  /** Has the label read again. */
  invalidate(): void {
    this.#stale = true;
  }

  update(): void {
    const { pointer, viewport } = this.context;
    const tooltip = this.#tooltip;
    if (this.#stale) this.#readLabel();
    tooltip.hidden = !this.#hasContent || !pointer.point || pointer.presses.moving;
    if (tooltip.hidden) return;
    const { x, y } = pointer.point!;
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    const left = Math.min(x - width / 2, viewport.width - width - 1);
    const top = y + POINTER_GAP + height < viewport.height ? y + POINTER_GAP : y - POINTER_GAP - height;
    tooltip.style.translate = `${Math.max(0, Math.floor(left))}px ${Math.max(0, Math.floor(top))}px`;
  }

  #readLabel(): void {
    const { pointer, options, problems } = this.context;
    const { node, link } = pointer.hovered ?? {};
    const name = node ? 'nodeLabel' : 'linkLabel';
    const item = node ?? link;
    const label = item && toReader(options[name], name, problems)(item);
    this.#stale = false;
    this.#hasContent = !!label || label === 0;
    this.#tooltip.replaceChildren(label instanceof Node ? label : this.#hasContent ? String(label) : '');
  }
}
