import {
  accessor,
  fileMaySet,
  numberAccessor,
  type ColorValue,
  type Fields,
  type LiveNode,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';
import type { NodeBadge, NodeRow, NodeShape, TextAlign } from './types.js';

export class LookOptions<Node> {
  /** A node's shape, such as `circle`, `diamond`, `cylinder`, `text` for a box around its text, or `card` for one with rows. */
  nodeShape = fileMaySet(accessor<Node, NodeShape>(undefined, 'style'));
  /** The width of a node's shape, in graph units. Its text wraps to that. */
  nodeWidth = fileMaySet(numberAccessor<Node>(undefined, 'style'));
  /** The height of a node's shape, in graph units. */
  nodeHeight = fileMaySet(numberAccessor<Node>(undefined, 'style'));
  /** The rows of a card, below its title. A row is a text, a list of cells, or `{ id, cells }`. */
  nodeRows = fileMaySet(accessor<Node, readonly NodeRow[]>(undefined, 'style'));
  /** A short text, or `{ text, color }`, on a node's corner. */
  nodeBadge = fileMaySet(accessor<Node, NodeBadge>(undefined, 'style'));
  /** How the text in a shape is aligned: `left`, `center` or `right`, or a list with one of those for each line. */
  nodeTextAlign = fileMaySet(accessor<Node, TextAlign | readonly TextAlign[]>(undefined, 'style'));
  /** The URL of an image that fills a node's shape. Until it has loaded, and if it fails, the node's colour shows. */
  nodeImage = accessor<Node, string | URL>(undefined, 'style');
  /** The width of a border around a node, in graph units. */
  nodeBorderWidth = fileMaySet(numberAccessor<Node>(undefined, 'style'));
  /** The dashes and gaps of a node's border, in graph units. */
  nodeBorderDash = fileMaySet(accessor<Node, readonly number[]>(undefined, 'style'));
  /** The colour of a node's border. Without one, it is a shade of the node's. */
  nodeBorderColor = fileMaySet(accessor<Node, ColorValue>(undefined, 'style'));
}

export type Options<N = Fields> = ValuesOf<LookOptions<LiveNode<N>>>;

/**
 * @cssprop --force-graph-border-color - Node borders without a colour of their own.
 */
export const entry: PluginEntry<Options> = {
  name: 'looks',
  options: new LookOptions(),
  isWanted: (o) =>
    o.diagram ||
    o.nodeShape ||
    o.nodeImage ||
    o.nodeBorderWidth ||
    o.nodeBorderColor ||
    o.nodeWidth ||
    o.nodeHeight ||
    o.nodeRows ||
    o.nodeBadge,
  affectsLayout: true,
};
