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
import type { NodeShape } from './shapes.js';

export class LookOptions<Node> {
  /** A node's shape: `circle`, `square`, `diamond`, `triangle`, `star`, or `text` for a box around its text. */
  nodeShape = fileMaySet(accessor<Node, NodeShape>(undefined, 'style'));
  /** The URL of an image that fills a node's shape. Until it has loaded, and if it fails, the node's colour shows. */
  nodeImage = accessor<Node, string | URL>(undefined, 'style');
  /** The width of a border around a node, in graph units. */
  nodeBorderWidth = numberAccessor<Node>(undefined, 'style');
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
  isWanted: (o) => o.nodeShape || o.nodeImage || o.nodeBorderWidth || o.nodeBorderColor,
  affectsLayout: true,
};
