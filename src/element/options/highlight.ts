import type { NodeId } from '../../graph/types.js';
import { choice, json } from './option.js';

export class HighlightOptions {
  /** With `neighbors`, the hovered or selected node stands out with its links, and the rest is dimmed. */
  highlight = choice(['neighbors', 'none'], 'none', 'paint');
  /** The ids of nodes to bring out, such as search results. */
  highlighted = json<readonly NodeId[]>('paint');
}
