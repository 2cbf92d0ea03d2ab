// The plain-text formats of network analysis programs. They are small, so they load as one script.

export { readGdf as gdf } from './gdf.js';
export { readGml as gml } from './gml.js';
export { readMatrixMarket as mtx } from './matrix-market.js';
export { readPajek as pajek } from './pajek.js';
export { readTgf as tgf } from './tgf.js';
