// What runs in workers. The start and the force share much of their code, so they travel as one source.

import { start } from './start.js';
import { createSteps } from './steps.js';

export default { start, createSteps };
