import type { Reporter } from '../errors.js';
import { toReader } from '../graph/accessor.js';
import type { Point } from '../graph/types.js';
import type { Pick } from '../interaction/picker.js';
import type { Viewport } from '../graph/viewport.js';
import { createPart, isDomNode } from '../core/dom.js';
import type { CoreOptions } from '../core/options/index.js';

const POINTER_GAP = 16;

/** Shows the hovered item's label beside the pointer, inside the element. */
export class Tooltip {
  readonly #tooltip: HTMLElement;
  #stale = true;
  #hasContent = false;

  constructor(
    root: HTMLElement,
    private readonly viewport: Viewport,
    private readonly options: CoreOptions,
    private readonly problems: Reporter,
  ) {
    this.#tooltip = createPart('div', 'tooltip panel', root);
    this.#tooltip.role = 'tooltip';
    this.#tooltip.hidden = true;
  }

  /** Makes the next `show` read the label again. */
  invalidate(): void {
    this.#stale = true;
  }

  /** Hides the tooltip when there is no `point`. */
  show(hovered: Pick | null, point: Point | null): void {
    const { viewport } = this;
    const tooltip = this.#tooltip;
    if (this.#stale) this.#readLabel(hovered);
    tooltip.hidden = !this.#hasContent || !point;
    if (tooltip.hidden) return;
    const { x, y } = point!;
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    const left = Math.min(x - width / 2, viewport.width - width - 1);
    const top = y + POINTER_GAP + height < viewport.height ? y + POINTER_GAP : y - POINTER_GAP - height;
    tooltip.style.translate = `${Math.max(0, Math.floor(left))}px ${Math.max(0, Math.floor(top))}px`;
  }

  #readLabel(hovered: Pick | null): void {
    const { options, problems } = this;
    const { node, link } = hovered ?? {};
    const name = node ? 'nodeLabel' : 'linkLabel';
    const item = node ?? link;
    const label = item && toReader(options[name], name, problems)(item);
    this.#stale = false;
    this.#hasContent = !!label || label === 0;
    this.#tooltip.replaceChildren(isDomNode(label) ? label : this.#hasContent ? String(label) : '');
  }
}
