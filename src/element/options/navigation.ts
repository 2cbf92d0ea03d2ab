import type { LiveNode, NodeId } from '../../graph/types.js';
import { accessor, choice, flag, json, type Option } from './option.js';

/** Takes an array, any other iterable, JSON text, or one id. */
export function idList(): Option<readonly NodeId[]> {
  const plain = json<unknown>('paint');
  const convert = (given: NonNullable<unknown>): readonly NodeId[] | undefined => {
    const value = plain.convert(given);
    if (typeof value === 'string' || typeof value === 'number') return value === '' ? undefined : [value];
    return Array.isArray(value) ? value : Symbol.iterator in Object(value) ? [...(value as NodeId[])] : undefined;
  };
  return { ...plain, default: Object.freeze([]), expects: 'a list of ids', convert };
}

export class NavigationOptions<Node = LiveNode> {
  /** Lets the user select nodes: by click, with Shift, Ctrl or ⌘ to add, by Shift-drag for a box and Alt-drag for a lasso. */
  selectable = flag(false, 'paint');
  /** The ids of the selected nodes. Those that are not in the data drop out. */
  selection = idList();
  /** Has a plain drag on the background select in a `box` or a `lasso` rather than pan, as a touch screen needs. */
  selectionTool = choice(['none', 'box', 'lasso'], 'none', 'paint');
  /** Has the nodes around the one that `focusNode()` names make room for it, and then settle back. */
  focusMakesRoom = flag(false, 'paint');
  /** Shows a small map of the whole graph, which also steers the view. */
  minimap = flag(false, 'paint');
  /** Shows buttons that zoom in, zoom out and fit. */
  controls = flag(false, 'paint');
  /** Whether the graph is a tab stop that takes keys. */
  enableKeyboardInteraction = flag(true, 'paint');
  /** What is announced when the keyboard reaches a node. Without it: the node's text, label or id, and its neighbours. */
  nodeAnnouncement = accessor<Node, string>(undefined, 'paint');
}
