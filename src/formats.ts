// The entry `force-graph-element/formats`. The element loads only the readers.

export * from './formats/index.js';
export { writeGraph, type WriteOptions, type WrittenFormat } from './writers/index.js';
