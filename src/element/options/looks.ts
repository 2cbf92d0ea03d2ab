import type { ColorValue } from '../../render/color-column.js';
import { accessor, flag, json, numberAccessor } from './option.js';

export class LookOptions<Node> {
  /** A node's shape: `circle`, `square`, `diamond`, `triangle`, `star`, or `text` for a box around its text. */
  nodeShape = accessor<Node, string>(undefined, 'style');
  /** The URL of an image that fills a node. */
  nodeImage = accessor<Node, string>(undefined, 'style');
  /** The width of a node's border, in graph units. */
  nodeBorderWidth = numberAccessor<Node>(undefined, 'style');
  /** The colour of a node's border. */
  nodeBorderColor = accessor<Node, ColorValue>(undefined, 'style');
  /** Maps a numeric field of the nodes to a ramp of colours. */
  nodeColorScale = json<string | object>('style');
  /** Maps a numeric field of the links to a ramp of colours. */
  linkColorScale = json<string | object>('style');
  /** Shows what the auto-colours and colour scales stand for. */
  legend = flag(false, 'paint');
}
