import { choice, flag, flagOr, idList, number, text } from './option.js';

export class ViewOptions<Item> {
  /** The element's width in CSS pixels. Without it, CSS decides. */
  width = number<number | undefined>(undefined, 'paint', 0);
  /** The element's height in CSS pixels. Without it, CSS decides. */
  height = number<number | undefined>(undefined, 'paint', 0);
  /** The colour behind the graph. Without it, the page shows through. */
  backgroundColor = text<string | undefined>(undefined, 'style');
  /** The lowest zoom. Until this is set, it gives way so that a huge graph still fits. */
  minZoom = number(0.01, 'paint', 0);
  /** The highest zoom. */
  maxZoom = number(1000, 'paint', 0, Infinity);
  /** Draws only when something has changed. Turn it off for painters that animate by themselves. */
  autoPauseRedraw = flag(true, 'paint');
  /**
   * With `cooperative`, the wheel and one finger scroll the page; Ctrl or ⌘ with the wheel, or two fingers, zoom. With
   * `trackpad`, two fingers pan, and a pinch or Ctrl with the wheel zooms.
   */
  gestures = choice(['greedy', 'cooperative', 'trackpad'], 'greedy', 'paint');
  /** Whether the user can zoom. A function gets the event that would start it. */
  enableZoomInteraction = flagOr<(event: MouseEvent) => boolean>(true, 'paint');
  /** Whether the user can pan. A function gets the event that would start it. */
  enablePanInteraction = flagOr<(event: MouseEvent) => boolean>(true, 'paint');
  /** Whether nodes and links can be hovered, clicked and dragged. */
  enablePointerInteraction = flag(true, 'paint');
  /** Whether the graph is a tab stop that takes keys. */
  enableKeyboardInteraction = flag(true, 'paint');
  /** Whether nodes can be dragged. */
  enableNodeDrag = flag(true, 'paint');
  /** The ids of the selected nodes. Those that are not in the data drop out. */
  selection = idList();
  /** Widens the band in which a link is hit, in CSS pixels. */
  linkHoverPrecision = number(4, 'paint', 0);
  /** Whether the cursor is a hand over a node or link. A function gets that node or link. */
  showPointerCursor = flagOr<(item: Item) => boolean>(true, 'paint');
}
