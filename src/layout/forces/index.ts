export type { Outline, Segment, Surfaces } from '../walls/shapes.js';
export { forceCluster, type ForceCluster } from './cluster.js';
export { forceLimit, type ForceLimit } from './limit.js';
export { forceManyBody, type ForceManyBody } from './many-body.js';
export { forceSurface, type ForceSurface } from './surface.js';
