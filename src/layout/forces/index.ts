export { forceManyBody, type ForceManyBody } from './many-body.js';
