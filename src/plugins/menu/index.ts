import {
  flagOr,
  type Fields,
  type LiveLink,
  type LiveNode,
  type NodeId,
  type PluginEntry,
  type ValuesOf,
} from '../../plugin.js';

/** What a menu is opened on. */
export interface MenuTarget<N = Fields, L = Fields> {
  kind: 'node' | 'link' | 'group' | 'selection' | 'background';
  /** The node or the link that was clicked, if any. */
  node?: LiveNode<N>;
  link?: LiveLink<N, L>;
  /** The id of the group. */
  group?: NodeId;
  /** All that the items act on: the one node or link, a group's members, or the selection. */
  nodes: LiveNode<N>[];
  links: LiveLink<N, L>[];
  /** The place, in graph coordinates. */
  x: number;
  y: number;
}

export interface MenuItem<N = Fields, L = Fields> {
  /** The built-in items have one, such as `hide`. */
  id?: string;
  label: string;
  /** What it changes at once, as with `patch()`, is one step to undo. */
  run(target: MenuTarget<N, L>): void;
  disabled?: boolean;
  /** A line parts items of different sections. */
  section?: string;
  /** The key that does the same, as it is shown. */
  shortcut?: string;
}

/** Gives the items to show. With none, the browser's own menu opens. */
export type MenuBuilder<N = Fields, L = Fields> = (
  target: MenuTarget<N, L>,
  items: MenuItem<N, L>[],
) => readonly MenuItem<N, L>[];

export class MenuOptions<N, L> {
  /** Opens a menu on a right click, a long press or the menu key. A function, `(target, items) => items`, adds and removes items. */
  menu = flagOr<MenuBuilder<N, L>>(false, 'paint');
}

export type Options<N = Fields, L = Fields> = ValuesOf<MenuOptions<N, L>>;

/**
 * @csspart menu - The menu.
 * @csspart menu-title - The name of what it is opened on.
 * @csspart menu-item - One of its items.
 */
export const entry: PluginEntry<Options> = {
  name: 'menu',
  options: new MenuOptions(),
  isWanted: (o) => o.menu,
  needsScreen: true,
};
