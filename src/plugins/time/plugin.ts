import {
  describe,
  userChoice,
  Watch,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Sieve,
} from '../../plugin.js';
import type { Interval, Options } from './index.js';
import { Timeline, type TimeModel } from './timeline.js';
import { Times } from './times.js';

/** Reads when nodes and links exist, and tells the mask which do in `timeRange`. */
class TimeFeature implements PluginInstance, TimeModel {
  #times!: Times;
  #range?: [from: number, to: number];
  #sieve?: Sieve;
  readonly #sources = new Watch();
  readonly #rangeInputs = new Watch();
  readonly #timeline?: Timeline;
  #isShowingValues = false;

  constructor(private readonly host: PluginHost<Options>) {
    host.provide('inTime', () => this.range && this.#sieve);
    // New data brings the last values, and those of the range must replace them before anything reads them.
    host.addTransform((data) => {
      if (!this.#isShowingValues) this.#showValues();
      return data;
    });
    const choose = userChoice<Interval>(host, 'timeRange');
    if (host.hasScreen) this.#timeline = new Timeline(host, this, choose);
  }

  get times(): Times {
    const { host } = this;
    const { nodeTime, linkTime } = host.options;
    const isOther = this.#sources.changed(host.use('mask')?.edition, host.data.store.nodes, nodeTime, linkTime);
    if (isOther && !this.#isShowingValues) this.#times = new Times(host);
    return this.#times;
  }

  get range(): [from: number, to: number] | undefined {
    const { times } = this;
    const { timeRange } = this.host.options;
    if (!this.#rangeInputs.changed(times, timeRange)) return this.#range;
    this.#range = timeRange && !times.isEmpty ? this.#readRange(timeRange, times) : undefined;
    this.#sieve = this.#range && times.during(...this.#range);
    return this.#range;
  }

  update(): void {
    this.#timeline?.update();
    if (!this.#showValues()) return;
    this.#isShowingValues = true;
    this.host.data.refresh();
    void this.times;
    this.#isShowingValues = false;
  }

  #showValues(): boolean {
    const [from, to] = this.range ?? [-Infinity, Infinity];
    return this.times.showValues(from, to);
  }

  #readRange(given: unknown, { scale }: Times): [number, number] | undefined {
    const ends = Array.isArray(given) ? given : [];
    const [from, to] = ends.map((end, i) => (end == null ? (i ? Infinity : -Infinity) : scale.read(end, i > 0)));
    if (ends.length === 2 && from <= to) return [from, to];
    const kind = scale.isDate ? 'dates' : 'numbers';
    const found = ends.length ? `[${ends.slice(0, 3).map(describe).join(', ')}]` : describe(given);
    this.host.problems.warn(
      'invalid-option',
      `timeRange takes two ${kind} in order, not ${found}. All times are shown.`,
    );
  }
}

export default { name: 'time', setup: (host) => new TimeFeature(host) } satisfies Plugin<Options>;
