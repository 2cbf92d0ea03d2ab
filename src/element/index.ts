export { ForceGraphElement } from './force-graph-element.js';
export type { Accessor } from '../graph/accessor.js';
export type { GraphData, GraphPatch, LiveLink, LiveNode, NodeId, NodeState, Point } from '../graph/types.js';
export type { Pick as GraphPick } from '../interaction/picker.js';
export type { EngineInfo } from '../layout/engine.js';
export type { ColorValue } from '../render/color-column.js';
export type { AreaPainter, Painter, PaintMode, ParticlePainter } from '../render/scene.js';
export type { ForceGraphEventDetails, ForceGraphEventMap } from './events.js';
export type { ForceGraphOptions } from './options/index.js';
