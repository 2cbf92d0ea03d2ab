import { cellOf } from '../../algorithms.js';
import {
  adjuster,
  buttonStyles,
  countText,
  createButton,
  createPart,
  RangeSlider,
  rangeStyles,
  Watch,
  type Cells,
  type PluginHost,
  type Remove,
} from '../../plugin.js';
import type { Interval, Options } from './index.js';
import { timelineStyles } from './timeline-styles.js';
import type { Times } from './times.js';

export interface TimeModel {
  readonly times: Times;
  /** On the scale of the times. Undefined while all are shown. */
  readonly range: [from: number, to: number] | undefined;
}

const ICONS = { play: 'M5 3v10l8-5z', pause: 'M4.5 3.5h1.5v9H4.5zM10 3.5h1.5v9H10z' };
/** Playing crosses the whole axis in this time, but gives a cell no more than `MAX_CELL_MS`. */
const PLAY_MS = 15_000;
const MAX_CELL_MS = 900;
/** Without a range, playing begins with this share of the axis. */
const FIRST_SHARE = 0.1;
/** In CSS pixels. */
const [BAR_WIDTH, TICK_WIDTH, LOW_HEIGHT] = [7, 90, 440];

/** The panel: a histogram of the times, with a range to drag, and a button that plays. */
export class Timeline {
  readonly #panel = createPart('div', 'timeline panel');
  readonly #play: HTMLElement;
  readonly #text: HTMLElement;
  readonly #count: HTMLElement;
  readonly #reset: HTMLElement;
  readonly #slider: RangeSlider;
  readonly #ticks = createPart('div', 'timeline-ticks');
  readonly #adjust: (isOn: boolean) => void;
  readonly #axisInputs = new Watch();
  readonly #rangeInputs = new Watch();
  #counts = new Int32Array();
  #removePanel?: Remove;
  /** While it plays: the range at the start, and the time of that. */
  #playing?: { cells: Cells; since?: number; shift: number };

  constructor(
    private readonly host: PluginHost<Options>,
    private readonly model: TimeModel,
    private readonly choose: (range: Interval | undefined) => void,
  ) {
    const panel = this.#panel;
    this.#adjust = adjuster(host);
    this.#play = createButton(
      host,
      'timeline-play',
      panel,
      () => (this.#playing ? this.#pause() : this.#start()),
      ICONS.play,
    );
    const head = createPart('div', 'timeline-head', panel);
    this.#text = createPart('span', 'timeline-text', head);
    this.#count = createPart('span', 'timeline-count', head);
    this.#reset = createButton(host, 'timeline-reset', head, () => this.#setCells(undefined));
    this.#slider = new RangeSlider(host, (cells) => this.#setCells(cells));
    panel.append(this.#slider.element, this.#ticks);
    panel.role = 'group';
    this.#ticks.ariaHidden = 'true';
    Object.assign(panel.dataset, {
      layout: 'bar',
      essential: '',
      icon: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3l2 1.5',
    });
    for (const part of [this.#slider.element, this.#reset]) {
      for (const type of ['pointerdown', 'keydown'])
        part.addEventListener(type, () => this.#pause(), { capture: true });
    }
    host.addStyles(buttonStyles + rangeStyles + timelineStyles);
    host.on('frame', (time) => {
      this.#advance(time);
      this.#show();
    });
    host.on('graph', ({ replaced }) => replaced && queueMicrotask(() => this.#pause()));
  }

  update(): void {
    const { translate } = this.host;
    const label = this.#playing ? translate('timePause', 'Pause') : translate('timePlay', 'Play');
    if (this.#play.title !== label) this.#play.title = this.#play.ariaLabel = label;
    this.#play.querySelector('path')!.setAttribute('d', ICONS[this.#playing ? 'pause' : 'play']);
  }

  #setCells(cells: Cells | undefined): void {
    const { axis, scale } = this.model.times;
    this.choose(cells && [scale.write(axis.stops[cells[0]]), scale.write(axis.endOf(cells[1]), true)]);
  }

  #start(): void {
    const { cells, cellCount } = this.#slider;
    const span = this.model.range ? cells[1] - cells[0] : Math.ceil(FIRST_SHARE * cellCount) - 1;
    this.#playing = { cells: cells[1] < cellCount - 1 ? cells : [0, span], shift: -1 };
    this.#adjust(true);
    this.update();
  }

  #pause(): void {
    if (!this.#playing) return;
    this.#playing = undefined;
    this.#adjust(false);
    this.update();
  }

  #advance(time: number): void {
    const playing = this.#playing;
    if (!playing) return;
    if (!this.#removePanel || !this.host.stage.visible) return this.#pause();
    const { cellCount } = this.#slider;
    const [first, last] = playing.cells;
    const room = Math.max(0, cellCount - 1 - last);
    const cellMs = Math.min(PLAY_MS / cellCount, MAX_CELL_MS);
    const shift = Math.min(room, Math.floor((time - (playing.since ??= time)) / cellMs));
    if (shift !== playing.shift)
      this.#setCells([Math.min(first + shift, cellCount - 1), Math.min(last + shift, cellCount - 1)]);
    playing.shift = shift;
    if (shift === room) this.#pause();
    else this.host.requestFrame();
  }

  #show(): void {
    const { host, model } = this;
    const { options, viewport } = host;
    if (!options.timeline || model.times.isEmpty) return void (this.#removePanel = void this.#removePanel?.());
    this.#removePanel ??= host.addPanel(this.#panel, 'bottom-left');
    const isOther = this.#axisInputs.changed(model.times, viewport.width, viewport.height, options.messages);
    if (isOther) this.#showAxis();
    const sieve = host.use('mask')?.sieve;
    if (!this.#rangeInputs.changed(model.range, sieve) && !isOther) return;
    const { axis, spells } = model.times;
    const [from, to] = model.range ?? [-Infinity, Infinity];
    this.#slider.showRange(from, to, this.#counts);
    const [start, end] = axis.extent;
    this.#text.textContent = axis.format(
      from > -Infinity ? from : Math.min(start, to),
      to < Infinity ? to : Math.max(end, from),
    );
    this.#reset.ariaDisabled = String(!model.range);
    const kind = spells.links ? 'links' : 'nodes';
    this.#count.textContent = countText(host, kind);
  }

  #showAxis(): void {
    const { translate, viewport } = this.host;
    const { axis, spells } = this.model.times;
    const slider = this.#slider;
    const name = (this.#panel.ariaLabel = translate('timeline', 'Time'));
    const width = Math.max(200, viewport.width - 120);
    this.#reset.textContent = translate('timeReset', 'All times');
    this.#panel.classList.toggle('low', viewport.height < LOW_HEIGHT);
    slider.setAxis(axis, width / BAR_WIDTH, name);
    // An interval counts in each bar that it touches.
    const counts = new Int32Array(slider.barCount + 1);
    const { from = [], to = [] } = spells.links ?? spells.nodes ?? {};
    for (let i = 0; i < from.length; i++) {
      const first = slider.barOf(from[i]);
      counts[first]++;
      counts[(from[i] === to[i] ? first : slider.barOf(to[i])) + 1]--;
    }
    for (let bar = 1; bar < counts.length; bar++) counts[bar] += counts[bar - 1];
    slider.showBars((this.#counts = counts.subarray(0, -1)));
    this.#ticks.replaceChildren();
    for (const [time, text] of axis.ticks(width / TICK_WIDTH)) {
      const cell = cellOf(axis, time);
      const share = (cell + (time - axis.stops[cell]) / (axis.stops[cell + 1] - axis.stops[cell])) / slider.cellCount;
      // About the width of its text.
      if ((1 - share) * width < 7 * text.length) continue;
      const tick = createPart('span', 'timeline-tick', this.#ticks);
      tick.textContent = text;
      tick.style.left = `${100 * share}%`;
    }
  }
}
