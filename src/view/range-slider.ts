import type { PluginHost, Remove } from '../core/contract.js';
import { createPart, css } from '../core/dom.js';
import { cellOf, type Axis } from '../graph/axis.js';
import { clamp } from '../graph/math.js';
import { SVG_NAMESPACE } from '../render/xml.js';

/** The first and the last cell of an axis that a range covers. */
export type Cells = [first: number, last: number];

/** In CSS pixels. */
const HANDLE_REACH = { mouse: 8, touch: 18 };
const DRAG_SLOP = 3;
const KEY_STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

export const rangeStyles = css`
  .range {
    position: relative;
    height: 36px;
    margin-inline: 5px;
    direction: ltr;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
    -webkit-user-select: none;
  }
  .range > svg {
    display: block;
    width: 100%;
    height: 100%;
    border-bottom: 1px solid color-mix(in srgb, var(--_text) 25%, transparent);
  }
  .range-bars {
    fill: color-mix(in srgb, var(--_text) 20%, transparent);
  }
  .range-bars.chosen {
    fill: color-mix(in srgb, var(--_accent) 82%, var(--_background));
  }
  .range-window {
    position: absolute;
    inset-block: 0 -1px;
  }
  .range.set .range-window {
    background: color-mix(in srgb, var(--_accent) 11%, transparent);
    cursor: grab;
  }
  .range-handle {
    position: absolute;
    top: calc(50% - 10px);
    left: -5px;
    box-sizing: border-box;
    width: 8px;
    height: 20px;
    border: 1.5px solid var(--_accent);
    border-radius: 4px;
    background: var(--_background);
    cursor: ew-resize;
  }
  .range-handle.to {
    right: -5px;
    left: auto;
  }
  .range-handle:focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }
  @media (forced-colors: active) {
    .range-bars {
      fill: GrayText;
    }
    .range-bars.chosen {
      fill: Highlight;
    }
  }
`;

/** Gives a function that says whether a range is being adjusted. Meanwhile the view holds still, and undo sees one gesture. */
export function adjuster(host: PluginHost): (isOn: boolean) => void {
  let end: Remove | undefined;
  return (isOn) => {
    if (!isOn) return void (end = void end?.());
    if (end) return;
    const { view } = host;
    const [remove, wasFrozen] = [host.provide('adjusting', {}), view.frozen];
    view.frozen = true;
    end = () => {
      // The last change belongs to the gesture.
      host.flush();
      view.frozen = wasFrozen;
      remove();
      host.repaint();
    };
  };
}

/** A histogram with a range over it, which the mouse, a finger and the keys can set. It needs `rangeStyles`. */
export class RangeSlider {
  readonly element = createPart('div', 'range');
  readonly #svg = this.element.appendChild(document.createElementNS(SVG_NAMESPACE, 'svg'));
  readonly #paths = ['range-bars', 'range-bars chosen'].map((names) => {
    const path = this.#svg.appendChild(document.createElementNS(SVG_NAMESPACE, 'path'));
    for (const name of ['class', 'part']) path.setAttribute(name, names);
    return path;
  });
  readonly #window = createPart('div', 'range-window', this.element);
  readonly #handles = ['from', 'to'].map((end) => createPart('div', `range-handle ${end}`, this.#window));
  readonly #adjust: (isOn: boolean) => void;
  #axis!: Axis;
  #barSize = 1;
  #peak = 1;
  #cells: Cells = [0, 0];
  #isPressed = false;

  /** `changed` hears of the user's range, or of none where that covers all. It is to be answered with `showRange`. */
  constructor(
    private readonly host: PluginHost,
    private readonly changed: (cells: Cells | undefined) => void,
  ) {
    this.#adjust = adjuster(host);
    this.#svg.ariaHidden = 'true';
    this.#svg.setAttribute('preserveAspectRatio', 'none');
    this.element.addEventListener('pointerdown', (event) => this.#press(event));
    this.#handles.forEach((handle, end) => {
      Object.assign(handle, { role: 'slider', tabIndex: 0, ariaValueMin: '0' });
      handle.addEventListener('keydown', (event) => this.#key(event, end));
      for (const type of ['keyup', 'blur']) handle.addEventListener(type, () => this.#isPressed || this.#adjust(false));
    });
  }

  get cells(): Cells {
    return this.#cells;
  }

  get cellCount(): number {
    return this.#axis.stops.length - 1;
  }

  /** The number of cells in each bar. */
  get barSize(): number {
    return this.#barSize;
  }

  get barCount(): number {
    return Math.ceil(this.cellCount / this.#barSize);
  }

  barOf(value: number): number {
    return Math.floor(cellOf(this.#axis, value) / this.#barSize);
  }

  setAxis(axis: Axis, maxBars: number, label: string): void {
    const { translate } = this.host;
    this.#axis = axis;
    this.#barSize = axis.barSizes.find((size) => this.cellCount <= size * maxBars) ?? axis.barSizes.at(-1)!;
    this.#svg.setAttribute('viewBox', `0 0 ${this.cellCount} 1`);
    this.#handles[0].ariaLabel = translate('rangeFrom', '{name}: from', { name: label });
    this.#handles[1].ariaLabel = translate('rangeTo', '{name}: to', { name: label });
    for (const handle of this.#handles) handle.ariaValueMax = String(this.cellCount - 1);
  }

  /** The counts of all items by bar, which set the scale. */
  showBars(counts: ArrayLike<number>): void {
    this.#peak = Math.max(1, ...Array.from(counts));
    this.#paths[0].setAttribute('d', this.#outline(counts, 0, this.cellCount));
  }

  /** Shows a range of values, and within it the `counts` of what is left. */
  showRange(from: number, to: number, counts: ArrayLike<number>): void {
    const axis = this.#axis;
    const first = cellOf(axis, from);
    const atEnd = cellOf(axis, to);
    // Where a cell holds its upper stop too, a range that ends there does not reach into the next.
    const last = Math.max(first, atEnd - +(atEnd > 0 && axis.endOf(atEnd - 1) === to));
    const percent = (cells: number): string => `${(100 * cells) / this.cellCount}%`;
    this.#cells = [first, last];
    Object.assign(this.#window.style, { left: percent(first), width: percent(last + 1 - first) });
    this.element.classList.toggle('set', !this.#coversAll(this.#cells));
    this.#paths[1].setAttribute('d', this.#outline(counts, first, last + 1));
    this.#handles.forEach((handle, end) => {
      handle.ariaValueNow = String(this.#cells[end]);
      handle.ariaValueText = axis.format(end ? axis.endOf(last) : axis.stops[first]);
    });
  }

  /** The bars, as far as they lie between two stops. One that has anything is high enough to be seen. */
  #outline(counts: ArrayLike<number>, from: number, to: number): string {
    const size = this.#barSize;
    const gap = 0.07 * size;
    return Array.from(counts, (count, bar) => {
      const [left, right] = [Math.max(from, bar * size + gap), Math.min(to, (bar + 1) * size - gap)];
      const top = 1 - Math.max(0.05, count / this.#peak);
      return count && left < right ? `M${left.toFixed(2)} 1V${top.toFixed(3)}H${right.toFixed(2)}V1z` : '';
    }).join('');
  }

  #coversAll([first, last]: Cells): boolean {
    return !first && last === this.cellCount - 1;
  }

  #choose(cells: Cells): void {
    if (this.host.paused || String(cells) === String(this.#cells)) return;
    this.#cells = cells;
    this.changed(this.#coversAll(cells) ? undefined : cells);
  }

  #shifted([first, last]: Cells, by: number): Cells {
    const shift = clamp(by, -first, this.cellCount - 1 - last);
    return [first + shift, last + shift];
  }

  #withEnd([first, last]: Cells, end: number, cell: number): Cells {
    return end ? [first, clamp(cell, first, this.cellCount - 1)] : [clamp(cell, 0, last), last];
  }

  /** A press takes a handle, or moves the range, or draws another. */
  #press(event: PointerEvent): void {
    if (event.button || !event.isPrimary) return;
    const { left, width } = this.element.getBoundingClientRect();
    const cellWidth = width / this.cellCount;
    const cellAt = (x: number): number => clamp(Math.floor((x - left) / cellWidth), 0, this.cellCount - 1);
    const start = this.#cells;
    const [before, after] = [
      left + start[0] * cellWidth - event.clientX,
      event.clientX - left - (start[1] + 1) * cellWidth,
    ];
    const reach = HANDLE_REACH[event.pointerType === 'touch' ? 'touch' : 'mouse'];
    const [end, outside] = before > after ? [0, before] : [1, after];
    // The middle of a narrow range is left for moving it.
    const takesHandle = outside <= reach && -outside <= Math.min(reach, -(before + after) / 4);
    const takesWindow = !takesHandle && outside < 0 && !this.#coversAll(start);
    let hasMoved = false;
    const move = ({ clientX }: PointerEvent): void => {
      if (!(hasMoved ||= Math.abs(clientX - event.clientX) > DRAG_SLOP)) return;
      const by = Math.round((clientX - event.clientX) / cellWidth);
      if (takesHandle) this.#choose(this.#withEnd(start, end, start[end] + by));
      else if (takesWindow) this.#choose(this.#shifted(start, by));
      else this.#choose([cellAt(Math.min(clientX, event.clientX)), cellAt(Math.max(clientX, event.clientX))]);
    };
    const pressed = new this.host.stage.window.AbortController();
    const release = ({ type }: Event): void => {
      const first = cellAt(event.clientX) - (cellAt(event.clientX) % this.#barSize);
      if (type === 'pointerup' && !hasMoved && !takesHandle && !takesWindow) {
        const bar: Cells = [first, Math.min(first + this.#barSize, this.cellCount) - 1];
        const toMiddle = Math.round(cellAt(event.clientX) - (start[0] + start[1]) / 2);
        this.#choose(this.#coversAll(start) ? bar : this.#shifted(start, toMiddle));
      }
      pressed.abort();
      this.#adjust((this.#isPressed = false));
    };
    this.#adjust((this.#isPressed = true));
    if (event.isTrusted) this.element.setPointerCapture(event.pointerId);
    const { ownerDocument } = this.element;
    const { signal } = pressed;
    ownerDocument.addEventListener('pointermove', (next) => next.isPrimary && move(next), { signal });
    for (const type of ['pointerup', 'pointercancel']) ownerDocument.addEventListener(type, release, { signal });
  }

  /** With Shift, the whole range moves. */
  #key(event: KeyboardEvent, end: number): void {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    const page = Math.max(this.#barSize, Math.round(this.cellCount / 10));
    const by = KEY_STEPS[key] ?? { PageDown: -page, PageUp: page, Home: -Infinity, End: Infinity }[key];
    if (!by || altKey || ctrlKey || metaKey) return;
    event.preventDefault();
    this.#adjust(true);
    this.#choose(shiftKey ? this.#shifted(this.#cells, by) : this.#withEnd(this.#cells, end, this.#cells[end] + by));
  }
}
