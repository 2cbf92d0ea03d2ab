// The only file outside a plug-in's folder that names it. To remove a feature, delete its folder and its lines here.

import type { RegisteredPlugin } from '../core/contract.js';
import type { Fields } from '../graph/types.js';
import * as annotations from './annotations/index.js';
import * as auto from './auto/index.js';
import * as bounds from './bounds/index.js';
import * as clusters from './clusters/index.js';
import * as colorScale from './color-scale/index.js';
import * as controls from './controls/index.js';
import * as dag from './dag/index.js';
import * as details from './details/index.js';
import * as diagram from './diagram/index.js';
import * as editing from './editing/index.js';
import * as expand from './expand/index.js';
import * as exporter from './export/index.js';
import * as filter from './filter/index.js';
import * as filters from './filters/index.js';
import * as groups from './groups/index.js';
import * as highlight from './highlight/index.js';
import * as history from './history/index.js';
import * as labels from './labels/index.js';
import * as layered from './layered/index.js';
import * as legend from './legend/index.js';
import * as linkEnds from './link-ends/index.js';
import * as looks from './looks/index.js';
import * as makeRoom from './make-room/index.js';
import * as map from './map/index.js';
import * as mask from './mask/index.js';
import * as menu from './menu/index.js';
import * as metrics from './metrics/index.js';
import * as minimap from './minimap/index.js';
import * as nodeSlots from './node-slots/index.js';
import * as palette from './palette/index.js';
import * as panelLayout from './panel-layout/index.js';
import * as pins from './pins/index.js';
import * as positions from './positions/index.js';
import * as radial from './radial/index.js';
import * as ranges from './ranges/index.js';
import * as routing from './routing/index.js';
import * as search from './search/index.js';
import * as selection from './selection/index.js';
import * as time from './time/index.js';
import * as traces from './traces/index.js';

/** In order. Later plug-ins style, transform and constrain after earlier ones, and are asked first about a gesture. */
export const PLUGINS = [
  { ...history.entry, load: () => import('./history/plugin.js') },
  { ...auto.entry, load: () => import('./auto/plugin.js') },
  { ...metrics.entry, load: () => import('./metrics/plugin.js') },
  { ...mask.entry, load: () => import('./mask/plugin.js') },
  { ...time.entry, load: () => import('./time/plugin.js') },
  { ...filters.entry, load: () => import('./filters/plugin.js') },
  { ...filter.entry, load: () => import('./filter/plugin.js') },
  { ...expand.entry, load: () => import('./expand/plugin.js') },
  { ...editing.entry, load: () => import('./editing/plugin.js') },
  { ...positions.entry, load: () => import('./positions/plugin.js') },
  { ...ranges.entry, load: () => import('./ranges/plugin.js') },
  { ...looks.entry, load: () => import('./looks/plugin.js') },
  { ...traces.entry, load: () => import('./traces/plugin.js') },
  { ...colorScale.entry, load: () => import('./color-scale/plugin.js') },
  { ...palette.entry, load: () => import('./palette/plugin.js') },
  { ...highlight.entry, load: () => import('./highlight/plugin.js') },
  { ...labels.entry, load: () => import('./labels/plugin.js') },
  { ...annotations.entry, load: () => import('./annotations/plugin.js') },
  { ...selection.entry, load: () => import('./selection/plugin.js') },
  { ...selection.linksEntry, load: () => import('./selection/link-selection.js') },
  { ...pins.entry, load: () => import('./pins/plugin.js') },
  { ...makeRoom.entry, load: () => import('./make-room/plugin.js') },
  { ...minimap.entry, load: () => import('./minimap/plugin.js') },
  { ...controls.entry, load: () => import('./controls/plugin.js') },
  { ...nodeSlots.entry, load: () => import('./node-slots/plugin.js') },
  { ...clusters.entry, load: () => import('./clusters/plugin.js') },
  { ...dag.entry, load: () => import('./dag/plugin.js') },
  { ...groups.entry, load: () => import('./groups/plugin.js') },
  { ...groups.mergeEntry, load: () => import('./groups/merge-links.js') },
  { ...map.entry, load: () => import('./map/plugin.js') },
  { ...layered.entry, load: () => import('./layered/plugin.js') },
  { ...radial.entry, load: () => import('./radial/plugin.js') },
  { ...linkEnds.entry, load: () => import('./link-ends/plugin.js') },
  { ...routing.entry, load: () => import('./routing/plugin.js') },
  { ...routing.mendingEntry, load: () => import('./routing/plugin.js') },
  { ...diagram.entry, load: () => import('./diagram/plugin.js') },
  { ...bounds.entry, load: () => import('./bounds/plugin.js') },
  { ...legend.entry, load: () => import('./legend/plugin.js') },
  { ...menu.entry, load: () => import('./menu/plugin.js') },
  { ...search.entry, load: () => import('./search/plugin.js') },
  { ...details.entry, load: () => import('./details/plugin.js') },
  { ...details.panelEntry, load: () => import('./details/details-panel.js') },
  { ...panelLayout.entry, load: () => import('./panel-layout/plugin.js') },
  { ...exporter.entry, load: () => import('./export/plugin.js') },
] as readonly RegisteredPlugin[];

// prettier-ignore
export type BuiltInOptions<N, L> = object
  & auto.Options
  & metrics.Options<N, L>
  & positions.Options
  & ranges.Options<N, L>
  & looks.Options<N>
  & traces.Options
  & colorScale.Options<N, L>
  & palette.Options
  & highlight.Options<N, L>
  & labels.Options<N, L>
  & legend.Options
  & search.Options
  & details.Options
  & annotations.Options<N, L>
  & selection.Options
  & pins.Options
  & makeRoom.Options
  & minimap.Options
  & controls.Options
  & filter.Options<N, L>
  & mask.Options
  & time.Options<N, L>
  & filters.Options
  & expand.Options<N, L>
  & editing.Options
  & history.Options
  & menu.Options<N, L>
  & dag.Options<N>
  & groups.Options<N>
  & layered.Options<N, L>
  & radial.Options
  & linkEnds.Options<N, L>
  & routing.Options<N, L>
  & bounds.Options;

// prettier-ignore
export type BuiltInEvents<N, L> = object
  & dag.Events
  & legend.Events
  & selection.Events<N, L>
  & groups.Events
  & editing.Events<N, L>
  & history.Events
  & annotations.Events<N, L>;

// prettier-ignore
export type BuiltInMembers<N, L = Fields> = Record<never, N | L>
  & groups.Members<N>
  & auto.Members
  & expand.Members
  & editing.Members<N, L>
  & history.Members
  & exporter.Members;

// The types that the package exports.
export type { Annotation, AnnotationGraph } from './annotations/types.js';
export type { Outline, Surfaces } from './bounds/index.js';
export type { ColorScale } from './color-scale/scale.js';
export type { ExportOptions, ImageOptions } from './export/options.js';
export type { Aggregate, GroupAccessor, ShownGroup } from './groups/index.js';
export type { HighlightSet } from './highlight/index.js';
export type { LinkMarker } from './link-ends/index.js';
export type { CardCell, CardRow, NodeBadge, NodeRow, NodeShape } from './looks/types.js';
export type { NeighborLoader } from './expand/index.js';
export type { MenuBuilder, MenuItem, MenuTarget } from './menu/index.js';
export type { Time } from './time/index.js';
export type { Trace, TraceOptions } from './traces/index.js';
