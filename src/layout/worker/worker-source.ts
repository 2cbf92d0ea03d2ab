// A module of its own, so that only pages with a large graph download the worker and what talks to it.

export { default as source } from 'inline-worker:./entry.ts';
export { RemoteSimulation } from './remote-simulation.js';
export { WorkerLink } from './worker-link.js';
