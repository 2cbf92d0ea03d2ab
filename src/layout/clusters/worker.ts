// What runs in workers. The start and the force share most of their code, so they travel as one source.

import { createForce } from './force.js';
import { start } from './start.js';

export default { start, createForce };
