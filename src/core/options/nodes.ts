import type { ColorValue } from '../../style/color-column.js';
import type { AreaPainter, Painter, PaintMode } from '../../style/scene.js';
import { accessor, callback, number, numberAccessor, visibility } from './option.js';

export class NodeOptions<Node> {
  /** The radius of a node whose value is 1, in graph units. */
  nodeRelSize = number(4, 'style', 0);
  /** A node's value, to which its area is proportional. */
  nodeVal = numberAccessor<Node>('val', 'style');
  /** A node's tooltip: text, or an element. */
  nodeLabel = accessor<Node, string | number | Element>('name', 'paint');
  /** Whether a node and its links are drawn. Hidden ones still take part in the layout. */
  nodeVisibility = visibility<Node>();
  /** A node's colour. */
  nodeColor = accessor<Node, ColorValue>('color', 'style');
  /** A node's category. Nodes without a colour of their own get one for each category. */
  nodeAutoColorBy = accessor<Node, string | number | boolean>(undefined, 'style');
  /** Paints a node on each frame: `(node, ctx, scale)`, in graph coordinates. */
  nodeCanvasObject = callback<Painter<Node>>('style');
  /** Whether `nodeCanvasObject` runs in place of (`replace`), `before` or `after` the default drawing. */
  nodeCanvasObjectMode = accessor<Node, PaintMode>('replace', 'style');
  /** Paints the area in which a node is hit: `(node, color, ctx, scale)`. Without it, a node is hit where it is drawn. */
  nodePointerAreaPaint = callback<AreaPainter<Node>>('style');
}
