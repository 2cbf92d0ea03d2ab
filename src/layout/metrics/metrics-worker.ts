// A module of its own, so that only pages with a large graph download the algorithms a second time.

export { default } from 'inline-source:../../graph/metrics/compute.ts';
