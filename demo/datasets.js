import { citations, planted, randomTree, transfers } from './generators.js';

const peerFile = (name) => `/node_modules/force-graph/example/datasets/${name}`;

/** Each has a `src` or a way to `make` it, and may start with `settings` of the panel. */
export const DATASETS = {
  miserables: {
    title: 'Les Misérables',
    src: peerFile('miserables.json'),
    credit: 'Data: Donald Knuth, The Stanford GraphBase.',
  },
  pairings: { title: 'Food pairings, from CSV', src: 'data/pairings.csv', nodesSrc: 'data/foods.csv' },
  release: { title: 'A flowchart, from Mermaid', src: 'data/release.mmd' },
  transfers: { title: 'Transfers over a year', make: transfers, settings: { filters: true } },
  citations: { title: 'A map of 6,000 papers', make: () => citations(6000) },
  empty: {
    title: 'A new graph',
    make: () => ({ nodes: [], links: [] }),
    settings: { layout: 'force', editable: true },
  },
  blocks: { title: 'Blocks', src: peerFile('blocks.json'), credit: 'Data: the force-graph package.' },
  mplate: {
    title: 'A mesh of 68,114 links',
    src: peerFile('mplate.mtx'),
    credit: 'Data: A. Cote, in the UF Sparse Matrix Collection, edited by Tim Davis.',
  },
  'planted-20000': { title: 'Communities, 20,000 nodes', make: () => planted(20_000) },
  'tree-100000': { title: 'Tree, 100,000 nodes', make: () => randomTree(100_000) },
};
