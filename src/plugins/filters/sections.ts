// The part of the panel for one field.

import { createButton, createPart, fieldTitle, RangeSlider, type FilterValue, type PluginHost } from '../../plugin.js';
import type { Facet, ListFacet, RangeFacet } from './facets.js';

const MAX_BARS = 32;
/** A list shows so many rows at first, and so many more each time it is lengthened. */
const ROWS = { first: 7, more: 50 };

type Choose = (value: FilterValue | undefined) => void;

/** Counts the items by their class, such as their bar, as far as they pass. */
function tally(classes: ArrayLike<number>, count: number, passes?: Uint8Array): Int32Array {
  const counts = new Int32Array(count + 1);
  for (let i = 0; i < classes.length; i++) counts[classes[i]] += passes ? passes[i] : 1;
  return counts.subarray(0, count);
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export abstract class Section<Own extends Facet = Facet> {
  readonly element = createPart('div', 'filter');
  protected readonly head = createPart('div', 'filter-head', this.element);
  readonly #name = createPart('span', 'filter-name', this.head);
  protected facet!: Own;

  constructor(
    protected readonly host: PluginHost,
    protected readonly choose: Choose,
  ) {
    this.element.role = 'group';
  }

  /** The section stays while the data changes, and with it the focus and a drag. */
  setFacet(facet: Own): void {
    const { host } = this;
    const name = fieldTitle(host, facet.name);
    this.facet = facet;
    this.element.ariaLabel =
      facet.kind === 'links' ? host.translate('filterOfLinks', '{name} of links', { name }) : name;
    setText(this.#name, this.element.ariaLabel);
  }

  /** `passes` tells what all filters leave. */
  abstract show(value: FilterValue | undefined, passes?: Uint8Array): void;
}

export class RangeSection extends Section<RangeFacet> {
  readonly #text = createPart('span', 'filter-text', this.head);
  readonly #slider = new RangeSlider(this.host, (cells) => {
    const { axis } = this.facet;
    const isLast = cells?.[1] === this.#slider.cellCount - 1;
    this.choose(
      cells && { ...(cells[0] && { min: axis.stops[cells[0]] }), ...(!isLast && { max: axis.endOf(cells[1]) }) },
    );
  });
  /** For each item, its bar, or one more than the last if it has no value. */
  #bars = new Uint16Array();

  override setFacet(facet: RangeFacet): void {
    super.setFacet(facet);
    const slider = this.#slider;
    if (!slider.element.parentNode) this.element.append(slider.element);
    slider.setAxis(facet.axis, MAX_BARS, this.element.ariaLabel!);
    const { numbers } = facet;
    this.#bars = new Uint16Array(numbers.length).map((_, i) =>
      Number.isNaN(numbers[i]) ? slider.barCount : slider.barOf(numbers[i]),
    );
    slider.showBars(tally(this.#bars, slider.barCount));
  }

  show({ min = -Infinity, max = Infinity }: FilterValue = {}, passes?: Uint8Array): void {
    const { axis } = this.facet;
    const [low, high] = axis.extent;
    this.#slider.showRange(min, max, tally(this.#bars, this.#slider.barCount, passes));
    setText(
      this.#text,
      axis.format(Number.isFinite(min) ? min : Math.min(low, max), Number.isFinite(max) ? max : Math.max(high, min)),
    );
  }
}

export class ListSection extends Section<ListFacet> {
  readonly #all = createButton(this.host, 'filter-all', this.head, () =>
    this.#uncheck(this.#unchecked.size ? [] : this.facet.values),
  );
  readonly #list = createPart('div', 'filter-list', this.element);
  readonly #more = createButton(this.host, 'filter-more', this.element, () => this.#lengthen());
  #rows: { place: number; box: HTMLInputElement; count: HTMLElement }[] = [];
  #limit = ROWS.first;
  #unchecked = new Set<string>();
  #totals: Int32Array = new Int32Array();
  #passes?: Uint8Array;

  override setFacet(facet: ListFacet): void {
    super.setFacet(facet);
    const { translate } = this.host;
    const { values, places } = facet;
    const totals = (this.#totals = tally(places, values.length));
    // A button for one more row would take that row's room.
    const limit = values.length === this.#limit + 1 ? values.length : this.#limit;
    const shown = [...values.keys()].sort((a, b) => totals[b] - totals[a]).slice(0, limit);
    const focused = this.#rows.find(({ box }) => box.matches(':focus'))?.box.value;
    this.#list.replaceChildren();
    this.#rows = shown.map((place) => this.#addRow(place));
    this.#rows.find(({ box }) => box.value === focused)?.box.focus({ preventScroll: true });
    this.#more.hidden = shown.length === values.length;
    this.#more.textContent = translate('filterMore', '{count} more…', {
      count: (values.length - shown.length).toLocaleString(),
    });
  }

  show(value: FilterValue | undefined, passes?: Uint8Array): void {
    const { translate } = this.host;
    const { values, places } = this.facet;
    const without: readonly unknown[] = Array.isArray(value?.without) ? value.without : [];
    const unchecked = (this.#unchecked = new Set(without.map((item) => String(item ?? ''))));
    this.#passes = passes;
    const left = passes ? tally(places, values.length, passes) : this.#totals;
    for (const { place, box, count } of this.#rows) {
      box.checked = !unchecked.has(box.value);
      setText(count, (box.checked ? left : this.#totals)[place].toLocaleString());
    }
    setText(this.#all, unchecked.size ? translate('filterAll', 'All') : translate('filterNone', 'None'));
  }

  #addRow(place: number): { place: number; box: HTMLInputElement; count: HTMLElement } {
    const value = this.facet.values[place];
    const row = createPart('label', 'filter-item', this.#list);
    const box = Object.assign(row.appendChild(document.createElement('input')), { type: 'checkbox', value });
    const name = row.appendChild(document.createElement('span'));
    name.title = name.textContent = value.slice(0, 200) || this.host.translate('legendNoValue', 'No value');
    box.addEventListener('change', () => {
      const others = [...this.#unchecked].filter((other) => other !== value);
      this.#uncheck(box.checked ? others : [...others, value]);
    });
    return { place, box, count: row.appendChild(document.createElement('small')) };
  }

  #uncheck(without: string[]): void {
    this.#unchecked = new Set(without);
    this.choose(without.length ? { without } : undefined);
  }

  #lengthen(): void {
    const first = this.#rows.length;
    this.#limit = first + ROWS.more;
    this.setFacet(this.facet);
    this.show({ without: [...this.#unchecked] }, this.#passes);
    this.#rows[first]?.box.focus();
  }
}
