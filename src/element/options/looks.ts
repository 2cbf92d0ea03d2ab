import type { Fields } from '../../graph/types.js';
import type { ColorValue } from '../../render/color-column.js';
import type { ColorScale } from '../../render/color/scale.js';
import type { NodeShape } from '../../render/looks/shapes.js';
import { accessor, flag, json, numberAccessor } from './option.js';

export class LookOptions<Node, Link = Fields> {
  /** A node's shape: `circle`, `square`, `diamond`, `triangle`, `star`, or `text` for a box around its text. */
  nodeShape = accessor<Node, NodeShape>(undefined, 'style');
  /** The URL of an image that fills a node's shape. Until it has loaded, and if it fails, the node's colour shows. */
  nodeImage = accessor<Node, string | URL>(undefined, 'style');
  /** The width of a border around a node, in graph units. */
  nodeBorderWidth = numberAccessor<Node>(undefined, 'style');
  /** The colour of a node's border. Without one, it is a shade of the node's. */
  nodeBorderColor = accessor<Node, ColorValue>(undefined, 'style');
  /** Colours nodes by a number: a field's name, a function, or `{ value, colors, domain, type, title }`. */
  nodeColorScale = json<ColorScale<Node>['value'] | ColorScale<Node>>('style');
  /** Colours links by a number: a field's name, a function, or `{ value, colors, domain, type, title }`. */
  linkColorScale = json<ColorScale<Link>['value'] | ColorScale<Link>>('style');
  /** Shows what the auto-colours and colour scales stand for. */
  legend = flag(false, 'paint');
}
