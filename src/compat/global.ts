import ForceGraph from './index.js';

Object.assign(globalThis, { ForceGraph });
