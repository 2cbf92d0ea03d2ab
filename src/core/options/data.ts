import type { GraphState } from '../../graph/state-format.js';
import type { GraphData } from '../../graph/types.js';
import { accessor, graphSource, type Option, property, text } from './option.js';

export class DataOptions<N, L> {
  /** The graph: `{ nodes, links }`. The element copies the records and never writes to them. */
  data = graphSource(property<GraphData<N, L>>('paint'));
  /** What `getState()` gave, as an object or as JSON text. It applies in the same update as `data`, or when that comes. */
  state = accessor(undefined, 'paint') as Option<GraphState | string | undefined>;
  /** The field that holds a node's id. */
  nodeId = text('id', 'paint');
  /** The field that names a link's source. */
  linkSource = text('source', 'paint');
  /** The field that names a link's target. */
  linkTarget = text('target', 'paint');
}
