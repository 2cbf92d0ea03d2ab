// What runs in workers. The two tasks share Louvain's method, so they travel as one source.

import { findRegions } from '../../graph/regions/find.js';
import { drawMap } from './draw-map.js';

export default { findRegions, drawMap };
