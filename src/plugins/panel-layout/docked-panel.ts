// One panel's side of the layout: it reads the element's wishes and size, and writes its place.

import { createIcon, createPart, type Corner, type Point } from '../../plugin.js';
import type { PanelState } from './arrange.js';
import type { Place } from './resting.js';
import { heightOf, mirror, widthOf, type Size } from './space.js';

/** Three lines, for a panel that names no icon. */
const DEFAULT_ICON = 'M3 4h10M3 8h10M3 12h10';

function moveTo({ style }: HTMLElement, { box, corner }: Place, size: Size): void {
  const { x0, y0 } = mirror(box, corner, size);
  const [top, bottom] = corner.startsWith('top') ? [`${y0}px`, 'auto'] : ['auto', `${y0}px`];
  const [left, right] = corner.endsWith('left') ? [`${x0}px`, 'auto'] : ['auto', `${x0}px`];
  style.setProperty('--_inset', `${top} ${right} ${bottom} ${left}`);
}

export class DockedPanel implements PanelState {
  corner: Corner = 'top-left';
  width = 0;
  minWidth?: number;
  isList = false;
  essential = false;
  popup = false;
  transient = false;
  focused = false;
  openedAt?: number;
  expandedHeight?: number;
  avoid: readonly Point[] = [];
  place?: Place;
  /** It stands for the panel, and is in the DOM only while that is folded away. */
  readonly button = createPart('button', 'panel-toggle panel');
  /** By width. Measuring makes the browser lay the panel out. */
  #heights = new Map<number, number>();
  /** The last height that it had with no list dropped down. */
  #restingHeight = 0;
  #margins: Size = { width: 0, height: 0 };
  #scrollTop = 0;
  #addedTabStop = false;

  constructor(readonly element: HTMLElement) {
    this.button.type = 'button';
    this.button.append(createIcon(element.dataset.icon ?? DEFAULT_ICON));
  }

  /** Lifts all limits and measures it. `show` must follow. A panel that hides itself gets a width of 0. */
  read(): void {
    const { element } = this;
    const { dataset } = element;
    this.#scrollTop = element.scrollTop;
    this.release();
    const style = getComputedStyle(element);
    const pixels = (length: string): number => parseFloat(length) || 0;
    this.#margins = {
      width: pixels(style.marginLeft) + pixels(style.marginRight),
      height: pixels(style.marginTop) + pixels(style.marginBottom),
    };
    this.corner = element.parentElement!.classList[1] as Corner;
    this.popup = dataset.layout === 'popup';
    this.minWidth = dataset.layout === 'bar' ? pixels(style.minWidth) || 1 : undefined;
    this.isList = dataset.layout === 'list';
    this.essential = 'essential' in dataset;
    this.focused = element.matches(':focus-within');
    const { width, height } = this.#measure();
    this.width = width;
    this.expandedHeight = 'expanded' in dataset ? height : undefined;
    if (!this.expandedHeight) this.#restingHeight = height;
    this.#heights = new Map([[width, height]]);
  }

  heightAt(width: number): number {
    if (this.expandedHeight) return this.#restingHeight;
    if (!this.#heights.has(width)) {
      this.#limit('width', width);
      this.#heights.set(width, this.#measure().height);
    }
    return this.#heights.get(width)!;
  }

  /** Without a place, the panel or its button is hidden. */
  show(place: Place | undefined, buttonPlace: Place | undefined, size: Size): void {
    const { element, button } = this;
    this.place = place;
    if (buttonPlace) {
      if (button.nextSibling !== element) element.before(button);
      button.ariaExpanded = String(!!place);
      moveTo(button, buttonPlace, size);
    } else {
      if (place && button.matches(':focus')) element.querySelector<HTMLElement>('input, button')?.focus();
      button.remove();
    }
    element.toggleAttribute('data-folded', !place && this.width > 0);
    if (place) this.#fitInto(place, size);
    this.#allowScrolling();
  }

  #fitInto(place: Place, size: Size): void {
    const { element } = this;
    const width = widthOf(place.box);
    const scrolls = heightOf(place.box) < (this.expandedHeight ?? this.heightAt(width)) - 0.5;
    moveTo(element, place, size);
    this.#limit('width', width === this.width ? undefined : width);
    this.#limit('height', scrolls ? heightOf(place.box) : undefined);
    element.scrollTop = this.#scrollTop;
  }

  resetPlace(): void {
    if (this.transient && !this.popup) this.openedAt = undefined;
    this.transient = false;
    this.avoid = [];
    this.place = undefined;
  }

  /** Gives the element its own size again. */
  release(): void {
    this.element.removeAttribute('data-folded');
    this.#limit('width');
    this.#limit('height');
  }

  /** The arrow keys scroll a panel from any control in it. One with none, or whose controls take those keys, needs a tab stop. */
  #allowScrolling(): void {
    const { element } = this;
    const hasControl = element.role !== 'toolbar' && element.querySelector('a[href], button, input, select, textarea');
    const scrolls =
      element.scrollHeight > element.clientHeight && /auto|scroll/.test(getComputedStyle(element).overflowY);
    const isNeeded = scrolls && !hasControl && element.ariaHidden !== 'true';
    if (isNeeded === this.#addedTabStop || (isNeeded && element.hasAttribute('tabindex'))) return;
    this.#addedTabStop = isNeeded;
    if (isNeeded) element.tabIndex = 0;
    else element.removeAttribute('tabindex');
  }

  /** With its margins. Unlike a bounding box, these sizes leave out the transforms of ancestors. */
  #measure(): Size {
    const { offsetWidth, offsetHeight } = this.element;
    if (!offsetWidth || !offsetHeight) return { width: 0, height: 0 };
    return { width: offsetWidth + this.#margins.width, height: offsetHeight + this.#margins.height };
  }

  #limit(side: keyof Size, pixels?: number): void {
    const { element } = this;
    element.toggleAttribute(`data-fixed-${side}`, pixels !== undefined);
    if (pixels !== undefined) element.style.setProperty(`--_${side}`, `${pixels - this.#margins[side]}px`);
  }
}
