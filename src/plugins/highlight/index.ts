import {
  choice,
  json,
  number,
  type Fields,
  type LiveLink,
  type LiveNode,
  type NodeId,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

/** Some nodes and links. Without `links`, those between the nodes count; without `nodes`, the links' ends do. */
export interface HighlightSet<Node = Fields, Link = Fields> {
  /** Ids or nodes, or a function that picks them. */
  nodes?: Iterable<NodeId | Partial<Node>> | ((node: Node) => unknown);
  /** Ids, live links or `{ source, target }`, or a function that picks them. */
  links?: Iterable<NodeId | Link | { source: NodeId; target: NodeId }> | ((link: Link) => unknown);
}

export class HighlightOptions<Node, Link> {
  /** With `neighbors`, or bare, the hovered, focused or selected node stands out with its links, and the rest is dimmed. */
  highlight = choice(['neighbors', 'none'], 'none', 'paint', 'neighbors');
  /** What to bring out, such as search results: node ids, a function that picks nodes, or `{ nodes, links }`. */
  highlighted = json<HighlightSet<Node, Link>['nodes'] | HighlightSet<Node, Link>>('paint');
  /** The opacity of what highlighting dims. Until it is set, a diagram is dimmed less, and its text stays legible. */
  dimOpacity = number(0.16, 'paint', 0, 1);
}

export type Options<N = Fields, L = Fields> = ValuesOf<HighlightOptions<LiveNode<N>, LiveLink<N, L>>>;

/**
 * @cssprop --force-graph-highlight-color - Highlighted links without a colour of their own.
 */
export const entry: PluginEntry<Options> = {
  name: 'highlight',
  options: new HighlightOptions(),
  isWanted: (o) => o.highlight !== 'none' || o.highlighted,
};
