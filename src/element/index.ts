export type { Plugin } from '../core/contract.js';
export type { Messages } from '../core/messages.js';
export type { Accessor } from '../graph/accessor.js';
export type { GroupNode } from '../graph/group-node.js';
export type { GraphState } from '../graph/state-format.js';
export type { SavedLayout } from '../graph/layout-format.js';
export type {
  GraphData,
  GraphPatch,
  LinkReference,
  LiveLink,
  LiveNode,
  NodeId,
  NodeState,
  Point,
} from '../graph/types.js';
export type { Pick as GraphPick } from '../interaction/picker.js';
export type { Layout } from '../layout/contract.js';
export type { EngineInfo } from '../layout/engine.js';
export type * from '../plugins/registry.js';
export type { ColorValue } from '../style/color-column.js';
export type { AreaPainter, PaintMode, Painter, ParticlePainter } from '../style/scene.js';
export { ForceGraphElement } from './force-graph-element.js';
export type { ForceGraphEventDetails, ForceGraphEventMap, ForceGraphOptions } from '../plugins/built-in.js';
export type { ForceGraphAttributes, ForceGraphListeners, ForceGraphProps } from './props.js';
