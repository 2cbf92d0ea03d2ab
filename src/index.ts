import './element/define.js';

export * from './element/index.js';

// npm's `overrides` can only name a whole package, so this is what `import ForceGraph from 'force-graph'` then gets.
export { default } from './compat/index.js';
export type { LinkObject, NodeObject } from './compat/index.js';
