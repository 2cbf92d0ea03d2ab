import type { GraphData } from '../../graph/types.js';
import { graphSource, property, text } from './option.js';

export class DataOptions<N, L> {
  /** The graph: `{ nodes, links }`. The element copies the records and never writes to them. */
  data = graphSource(property<GraphData<N, L>>('paint'));
  /** The field that holds a node's id. */
  nodeId = text('id', 'paint');
  /** The field that names a link's source. */
  linkSource = text('source', 'paint');
  /** The field that names a link's target. */
  linkTarget = text('target', 'paint');
}
