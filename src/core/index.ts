// The entry `force-graph-element/plugin`: the contracts, and helpers for plug-ins and layouts.

export type * from '../layout/contract.js';
export type * from './contract.js';

export { GraphError, describe, messageOf, toGraphError, type Reporter } from '../errors.js';
export { ColumnReader, toNumber, toReader, type Accessor } from '../graph/accessor.js';
export { distanceToSegment, emptyBox, extendBox } from '../graph/geometry.js';
export type { Adjacency, Graph, Topology } from '../graph/graph.js';
export { centroid, isPlaced, type GroupNode } from '../graph/group-node.js';
export { groupByValue, majority, type Group } from '../graph/grouping.js';
export { GOLDEN_ANGLE, clamp } from '../graph/math.js';
export type { Box, Fields, LiveLink, LiveNode, NodeId, Point } from '../graph/types.js';
export type { Click, ClickKind, Drag, Press } from '../interaction/press-tracker.js';
export type { Bodies } from '../layout/bodies.js';
export { groupForce } from '../layout/group-force-type.js';
export type { GroupParams } from '../layout/group-steps.js';
export { seededRandom } from '../layout/random.js';
export { runTask, type Task } from '../layout/worker/task.js';
export { extentOf } from '../render/bounds.js';
export { mixColors, parseCssColor, rgbaText, type Rgba } from '../render/css-color.js';
export { LinkPath } from '../render/link-path.js';
export { useGraphCoordinates, useScreenCoordinates } from '../render/renderer.js';
export { strokeRings } from '../render/rings.js';
export { LayerOrder, type Frame, type Layer, type LinkStyle, type NodeStyle, type Scene } from '../render/scene.js';
export type { StyleInput } from '../render/styles.js';
export type { Theme } from '../render/theme.js';
export type { View, Viewport } from '../render/viewport.js';
export { createPart, css, prefersReducedMotion } from './dom.js';
export { FontWatch } from './font-watch.js';
export type { Messages, Translate } from './messages.js';
export type { CoreOptions } from './options/index.js';
export { accessor, callback, flag, idList, number, type Option, type ValuesOf } from './options/option.js';
export type { Changes } from './options/store.js';
export { activeNode, isPainting, nodeIndices, shownNode } from './plugin-helpers.js';
export { Watch } from './watch.js';
