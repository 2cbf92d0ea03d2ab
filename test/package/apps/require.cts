// Compiled, never run: a CommonJS program gets the same types.

import element = require('force-graph-element');
import compat = require('force-graph-element/compat');

const graph: element.ForceGraphElement = document.createElement('force-graph');
// @ts-expect-error: a number is wanted
graph.nodeRelSize = 'large';
// @ts-expect-error: a number is wanted
new compat.default(document.body).nodeRelSize('large');
