import {
  accessor,
  choice,
  fileMaySet,
  type Fields,
  type LiveLink,
  type PluginEntry,
  type Route,
  type ValuesOf,
} from '../../plugin.js';

export class RoutingOptions<Link> {
  /** How links find their way around nodes: `curved`, `orthogonal` or `straight`. Without it, the layout decides. */
  linkRouting = fileMaySet(choice(['curved', 'orthogonal', 'straight'], undefined, 'style'));
  /** Where a link leaves its source: the id of a card's row, a side (`n`, `e`, `s` or `w`), or both, as in `price:e`. */
  linkSourcePort = fileMaySet(accessor<Link, string | number>(undefined, 'style'));
  /** Where a link meets its target. */
  linkTargetPort = fileMaySet(accessor<Link, string | number>(undefined, 'style'));
  /** The points `[x, y]` that a link passes, in the coordinates in which the data places its nodes. */
  linkBends = fileMaySet(accessor<Link, Route>(undefined, 'style'));
}

export type Options<N = Fields, L = Fields> = ValuesOf<RoutingOptions<LiveLink<N, L>>>;

const isAsked = (o: Options): unknown => o.linkRouting || o.linkSourcePort || o.linkTargetPort || o.linkBends;

export const entry: PluginEntry<Options> = {
  name: 'routing',
  options: new RoutingOptions(),
  isWanted: isAsked,
  affectsLayout: true,
};

/** The same code, for a layered picture in which a node is pinned or dragged. The picture must not wait for it. */
export const mendingEntry: PluginEntry<Options & { mendsRoutes?: boolean }> = {
  name: 'route-mending',
  isWanted: (o) => o.mendsRoutes && !isAsked(o),
};
