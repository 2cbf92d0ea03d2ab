import { grid, randomTree } from './generators.js';

const peerFile = (name) => `../node_modules/force-graph/example/datasets/${name}`;
const tree = (size) => ({ title: `Tree, ${size.toLocaleString('en')} nodes`, make: () => randomTree(size) });

/** Each has a `src` or a way to `make` it. */
export const DATASETS = {
  miserables: {
    title: 'Les Misérables',
    src: peerFile('miserables.json'),
    text: 'id',
    credit: 'Data: Donald Knuth, The Stanford GraphBase.',
  },
  blocks: { title: 'Blocks', src: peerFile('blocks.json'), color: 'user', credit: 'Data: the force-graph package.' },
  mplate: {
    title: 'mplate, 68,114 links',
    src: peerFile('mplate.mtx'),
    credit: 'Data: A. Cote, in the UF Sparse Matrix Collection, edited by Tim Davis.',
  },
  grid: { title: 'Grid, 70 × 70', make: () => grid(70) },
  'tree-1000': tree(1000),
  'tree-10000': tree(10_000),
  'tree-100000': tree(100_000),
};
