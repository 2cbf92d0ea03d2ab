import {
  accessor,
  flag,
  json,
  type Accessor,
  type Fields,
  type LiveLink,
  type LiveNode,
  type Option,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

/** A date, its text, a Unix time, or a plain number. */
export type Instant = Date | string | number;
/** Null is an open end. */
export type Interval = readonly [from: Instant | null, to: Instant | null];
/** When a node or a link exists. Two instants in a list are an interval. */
export type Time = Instant | Interval | { start?: Instant | null; end?: Instant | null } | readonly Time[];

/** A field's name may start with a bracket too. */
const time = <Item>(): Option<Accessor<Item, Time> | undefined> =>
  accessor(undefined, 'paint', (value) => json('paint').convert(value) ?? value);

export class TimeOptions<Node, Link> {
  /** When a node exists: an instant, an interval or a list of them. Two fields, as in `["start", "end"]`, give an interval. */
  nodeTime = time<Node>();
  /** When a link exists. It is given as `nodeTime` is. Where neither is set, the fields are found by their names and values. */
  linkTime = time<Link>();
  /** Shows only what exists in `[from, to]`. Nodes keep their places. It changes when the user drags the timeline. */
  timeRange = json<Interval>('paint');
  /** Shows a histogram of the times, with a range to drag and a button that plays it. */
  timeline = flag(false, 'paint');
}

export type Options<N = Fields, L = Fields> = ValuesOf<TimeOptions<LiveNode<N>, LiveLink<N, L>>>;

/**
 * @csspart timeline - The timeline.
 * @csspart timeline-play - Its button that plays and pauses.
 * @csspart timeline-text - The range in words.
 * @csspart timeline-count - How much lies in the range.
 * @csspart timeline-reset - The button that shows all times again.
 * @csspart timeline-tick - A time under the histogram.
 * @csspart range - A histogram with a range, in the timeline or in a filter.
 * @csspart range-bars - Its bars. Those in the range are also `chosen`.
 * @csspart range-window - The range.
 * @csspart range-handle - One of its ends, which is also `from` or `to`.
 */
export const entry: PluginEntry<Options> = {
  name: 'time',
  options: new TimeOptions(),
  isWanted: (o) => o.timeline || o.timeRange,
  uses: ['mask'],
  affectsLayout: true,
};
