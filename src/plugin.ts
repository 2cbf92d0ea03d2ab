// The entry `force-graph-element/plugin`: the contracts, and the helpers that the built-in plug-ins are written with.

// Contracts
export type * from './core/contract.js';
export type * from './layout/contract.js';
export type { ZoomDetail } from './core/events.js';
export type { Messages, Translate } from './core/messages.js';
export type { Click, ClickKind, Drag, Press } from './interaction/press-tracker.js';

// Options
export type { CoreOptions } from './core/options/index.js';
export {
  accessor,
  callback,
  choice,
  fileMaySet,
  flag,
  flagAccessor,
  flagOr,
  graphSource,
  idList,
  json,
  number,
  numberAccessor,
  range,
  text,
  type Option,
  type Range,
  type ValuesOf,
} from './core/options/option.js';
export type { Changes } from './core/options/store.js';

// Errors
export { describe, GraphError, messageOf, Tally, toGraphError, type Reporter } from './errors.js';

// Data
export {
  activeNode,
  asOneStep,
  continues,
  geographicFields,
  isPainting,
  NODE_STATE_FIELDS,
  nodeIndices,
  nodeNamer,
  shownNode,
  topologyOf,
} from './core/plugin-helpers.js';
export { weightsOf } from './core/link-weights.js';
export { NodeField } from './graph/node-field.js';
export { boxesOf, titleSetterOf, typesetterOf } from './core/measure-helpers.js';
export { downloadsFor } from './core/plugin-downloads.js';
export { routesFromSaved, routesToSave } from './core/saved-routes.js';
export type { SavedLayout } from './graph/layout-format.js';
export { reveal } from './core/reveal.js';
export {
  ColumnReader,
  hasField,
  SUMMARIZE,
  toNumber,
  toReader,
  type Accessor,
  type Reader,
  type Summarize,
} from './graph/accessor.js';
export { invert as invertDiff, type Diff } from './graph/diff.js';
export { findLinks } from './graph/patch.js';
export { linksNamedBy, referencesTo } from './graph/link-references.js';
export { NetChange } from './graph/net-change.js';
export type { Category, FilterValue, HiddenCategories } from './graph/state-format.js';
export { userChoice } from './core/user-choice.js';
export type { Adjacency, Graph, Topology } from './graph/graph.js';
export { centroid, isPlaced, linksIn, membersOf, type GroupNode } from './graph/group-node.js';
export {
  allMembersOf,
  noGroups,
  pathTo,
  shownGroupsOf,
  type GroupTree,
  type ShownGroup,
  type TreeGroup,
} from './graph/group-tree.js';
export { groupByValue, majority, type Group } from './graph/grouping.js';
export { toCoordinate } from './graph/live-objects.js';
export { isPinned } from './graph/pins.js';
export type { GroupFrame } from './route/group-frames.js';
export type {
  Box,
  Fields,
  GraphData,
  GraphPatch,
  KeyFields,
  LinkReference,
  LiveLink,
  LiveNode,
  NodeId,
  Point,
  Sides,
} from './graph/types.js';
export { isRecord, readRecords } from './graph/validate.js';
export { isShown, visibleNeighbors } from './interaction/node-steps.js';
export {
  linksBetween,
  linksOf,
  shortestPath,
  type Direction as LinkDirection,
  type Path as NodePath,
  type Step as PathStep,
} from './interaction/paths.js';
export { isApple, isShortcutFor } from './interaction/shortcuts.js';

// Geometry and the view
export { distanceToSegment, emptyBox, extendBox, overlap, windingAt } from './graph/geometry.js';
export { clamp, GOLDEN_ANGLE } from './graph/math.js';
export { FIT_PADDING, MAX_FIT_ZOOM, Viewport, type View } from './graph/viewport.js';
export { easeOut } from './interaction/camera.js';
export { CellGrid } from './render/cell-grid.js';
export { LinkPath } from './route/link-path.js';

// Styles and colours
export { AutoColors } from './style/auto-colors.js';
export { memberFinder, neutralColor, NO_CATEGORY } from './style/categories.js';
export { colorReader, readColors, toCss, type ColorColumn, type ColorValue } from './style/color-column.js';
export { COLORBLIND } from './style/colorblind.js';
export { nodeRim } from './style/conventions.js';
export { contrast, legibleOn, mixColors } from './style/contrast.js';
export { parseCssColor, rgbaText, type Rgba } from './style/css-color.js';
export { importanceOf } from './style/importance.js';
export { withoutPaths } from './style/node-texts.js';
export { overrideLook } from './style/override-look.js';
export { colorsAreForced, customColor } from './style/page-colors.js';
export {
  LayerOrder,
  type Frame,
  type GroupShape,
  type LabelSide,
  type Layer,
  type LinkEnds,
  type LinkRoute,
  type LinkStyle,
  type NodeLook,
  type NodeStyle,
  type RangeKey,
  type ScaleKey,
  type Scene,
  type TextStyle,
} from './style/scene.js';
export type { StyleInput } from './style/styles.js';
export { DEFAULT_THEME, type Theme } from './style/theme.js';

// Text and sizes
export {
  extentOf,
  HALO as LABEL_HALO,
  hasLabel,
  PLAIN_ZOOM,
  showsName,
  TEXT_GAP,
  textZoomOf,
  TITLE,
  titleOf,
  type Boxes,
  type Sizes,
} from './measure/boxes.js';
export { keepsTextsWhole, limitTexts } from './measure/limit-texts.js';
export type { Ruler } from './measure/measure-text.js';
export {
  fontOf,
  forEachLine,
  LINE_HEIGHT,
  MEASURED_SIZE,
  setWhole,
  toText,
  type TextBlock,
  type Typesetter,
} from './measure/typesetter.js';

// Drawing
export { Emphasis, type Emphases } from './render/emphasis.js';
export { LayerCache, type CachedDrawing } from './render/layer-cache.js';
export { drawArrows } from './render/layers/arrows.js';
export { traceExposed } from './render/layers/exposed-line.js';
export { drawLinks } from './render/layers/links.js';
export { drawNodes } from './render/layers/nodes.js';
export { useGraphCoordinates, useScreenCoordinates, type Renderer } from './render/renderer.js';
export { strokeRings } from './render/rings.js';

// SVG
export { addressOf as imageAddress, encode as encodeImage } from './render/svg/bitmaps.js';
export { linkedImage } from './render/svg/linked-image.js';
export { toHexAndAlpha } from './render/svg/paints.js';
export { SvgRecorder } from './render/svg/svg-recorder.js';
export { escapeXml, round, SVG_NAMESPACE, tag as xmlTag, type Attributes } from './render/xml.js';

// Panels
export { createIcon, createPart, css, prefersReducedMotion } from './core/dom.js';
export { fieldTitle } from './core/field-title.js';
export { adjuster, RangeSlider, rangeStyles, type Cells } from './view/range-slider.js';
export { askForNode, buttonStyles, countText, createButton, speaker } from './view/widgets.js';

// Forces
export { seededRandom } from './graph/random.js';
export type { Bodies } from './layout/bodies.js';
export { groupForce } from './layout/group-force-type.js';
export type { GroupParams } from './layout/group-steps.js';

// Long work, and keeping its results
export { BoundedCache, cachedFor, Watch } from './cache.js';
export { Downloads, OnDemand } from './on-demand.js';
export { sameItems } from './graph/same-items.js';
export { sameLists } from './graph/same-lists.js';
export { runTask, type Task } from './layout/worker/task.js';
export { nextTask, run as runInSlices, runAtOnce, type Steps } from './steps.js';

// Superseded
export { FontWatch, labelSizesOf } from './core/deprecated-text.js';
