import type { ColorValue } from '../../style/color-column.js';
import type { Messages } from '../messages.js';
import { fileMaySet, accessor, flag, json, number } from './option.js';

/** Labels, text boxes and announcements share these. */
export class TextOptions<Node> {
  /** A node's label: permanent text beside it. Labels never overlap, so more of them appear as one zooms in. */
  nodeText = fileMaySet(accessor<Node, string | number>(undefined, 'style'));
  /** The colour of a node's label, or of the text in its box. */
  nodeTextColor = fileMaySet(accessor<Node, ColorValue>(undefined, 'style'));
  /** The width at which text wraps or is cut short, in multiples of its font size. */
  textMaxWidth = fileMaySet(number(13, 'style', 1, Infinity));
  /** The most lines of a node's text. Longer text ends in an ellipsis. Without it, 2 for a label and 4 for a box. */
  textMaxLines = number<number | undefined>(undefined, 'style', 1, Infinity);
  /**
   * Draws the graph as a diagram: texts are whole, shapes grow around them, and nodes without a colour are quiet boxes.
   * Diagram files and `auto` turn it on.
   */
  diagram = fileMaySet(flag<boolean | undefined>(undefined, 'style'));
  /** What is announced when the keyboard reaches a node. Without it: the node's text, label or id, and its neighbours. */
  nodeAnnouncement = accessor<Node, string>(undefined, 'paint');
  /** Replaces the element's own English strings: by key, a text with `{name}` placeholders, or a function. */
  messages = json<Messages>('style');
}
