import type { Fields, NodeId } from '../../graph/types.js';
import { choice, json, number } from './option.js';

/** Some nodes and links. Without `links`, those between the nodes count; without `nodes`, the links' ends do. */
export interface HighlightSet<Node = Fields, Link = Fields> {
  /** Ids or nodes, or a function that picks them. */
  nodes?: Iterable<NodeId | Partial<Node>> | ((node: Node) => unknown);
  /** Ids, live links or `{ source, target }`, or a function that picks them. */
  links?: Iterable<NodeId | Link | { source: NodeId; target: NodeId }> | ((link: Link) => unknown);
}

export class HighlightOptions<Node = Fields, Link = Fields> {
  /** With `neighbors`, or bare, the hovered, focused or selected node stands out with its links, and the rest is dimmed. */
  highlight = choice(['neighbors', 'none'], 'none', 'paint', 'neighbors');
  /** What to bring out, such as search results: node ids, a function that picks nodes, or `{ nodes, links }`. */
  highlighted = json<HighlightSet<Node, Link>['nodes'] | HighlightSet<Node, Link>>('paint');
  /** The opacity of what highlighting dims. */
  dimOpacity = number(0.16, 'paint', 0, 1);
}
