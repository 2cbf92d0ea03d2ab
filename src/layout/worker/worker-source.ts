// A module of its own, so that only pages with a large graph download the worker and what talks to it.

import source from 'inline-worker:./entry.ts';
import { WorkerLink } from './worker-link.js';

export { RemoteSimulation } from './remote-simulation.js';

/** `size` is the number of nodes and links, with which the time grows that an answer may take. */
export function startWorker(prelude: string, size: number, onFailure: () => void): WorkerLink<unknown> {
  return new WorkerLink(prelude, source, 5000 + size / 50, onFailure);
}
