export { readGexf as gexf } from './gexf.js';
export { readGraphml as graphml } from './graphml.js';
