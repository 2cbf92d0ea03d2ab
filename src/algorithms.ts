// The entry `force-graph-element/algorithms`: what the built-in plug-ins compute with. None of it needs a host or a DOM.

// Layouts
export { clustersLayout, type ClusterSettings } from './layout/clusters/layout.js';
export { LAYERED_GROUPS, layeredLayout } from './layout/layered/layout.js';
export { findRegionsAsync, mapLayout, type MapLayout, type MapSettings } from './layout/map/layout.js';
export { treeOf, type Tree } from './layout/layered/stacked/tree.js';
export { findHops, type Hops } from './layout/radial/hops.js';
export { radialLayout } from './layout/radial/layout.js';

// Levels
export { DagLayout, defaultLevelDistance } from './layout/dag/dag-layout.js';
export { dagForce } from './layout/dag/force.js';
export { buildHierarchy, type Hierarchy } from './layout/dag/hierarchy.js';
export type { DagMode } from './layout/dag/levels.js';
export type { DagParams } from './layout/dag/steps.js';

// Groups
export { NestingForce } from './layout/groups/force.js';
export { hullsOf, polygonAround, type Hull } from './layout/groups/hulls.js';

// Maps
export { findRegions } from './graph/regions/find.js';
export { KnownRegions } from './graph/regions/known.js';
export { findTraits, type Trait } from './graph/regions/naming.js';
export { STRAYS, treeOfRegions } from './graph/regions/tree.js';
export type { Regions } from './graph/regions/types.js';
export { territoryContains, traceTerritories, type Territory } from './route/territory/trace.js';

// Walls
export { boundsForce } from './layout/walls/bounds-force.js';
export type { BoundsParams } from './layout/walls/bounds-steps.js';
export { Region } from './layout/walls/region.js';
export { readPaths, samePaths, type Outline, type Path, type Surfaces } from './layout/walls/shapes.js';
export { Enclosure } from './layout/walls/steps.js';
export { MIN_RADIUS, Walls } from './layout/walls/walls.js';

// Traces
export { arrange as arrangeTraces, type TraceStep } from './layout/trace/arrange.js';
export { drawCurve, nodeGradient } from './layout/trace/drawing.js';
export { checkTraces } from './layout/trace/input.js';
export type { Trace, TraceNode, TraceOptions } from './layout/trace/types.js';

// Groups
export { buildNesting, type DataGroup, type Nesting, type NestingInput } from './graph/nesting.js';
export { framesOf, marginsOf, type GroupMargins } from './route/group-frames.js';
export { partFrames } from './route/part-frames.js';
export { Spline, splineOfPolyline } from './route/spline.js';

// Routes
export type * as Routes from './route/plan/types.js';
export { Router } from './route/router/router.js';

// Structure
export { findComponents } from './graph/components.js';
export { buildAdjacency } from './graph/graph.js';
export type { Network, WeightedTopology } from './graph/metrics/adjacency.js';
export type { Column, ComputedField } from './graph/metrics/compute.js';
export { areRealCommunities } from './graph/metrics/louvain.js';
export { computeMetric, computeMetricAsync } from './layout/metrics/compute-metric.js';

// Time, and the axes of histograms
export { cellOf, dateAxis, numberAxis, type Axis } from './graph/axis.js';
export { findTimeField } from './graph/time/fields.js';
export { TimeScale } from './graph/time/scale.js';
export { Spells, WrittenSpells } from './graph/time/spells.js';

// Numbers. Unlike those of `Math`, these functions give the same bits in every engine.
export { cos, log, sin, tan } from './graph/portable-math.js';
export { mean, sum } from './graph/statistics.js';
