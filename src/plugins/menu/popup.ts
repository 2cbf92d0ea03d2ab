// The menu itself, after the ARIA pattern for menus. It lies in the top layer, so a small element does not cut it off.

import { clamp, createPart, css, type PluginHost, type Point, type Remove } from '../../plugin.js';
import type { MenuItem } from './index.js';

/** In CSS pixels, to the window's edges. */
const MARGIN = 6;

export const menuStyles = css`
  .menu {
    position: fixed;
    inset: 0 auto auto 0;
    z-index: 3;
    width: max-content;
    min-width: 170px;
    max-width: min(300px, 100vw - 12px);
    max-height: calc(100vh - 12px);
    margin: 0;
    padding: 4px;
    overflow-y: auto;
    outline: none;
    background: var(--force-graph-panel-background, var(--_background));
    box-shadow: 0 6px 24px rgb(0 0 0 / 0.2);
    user-select: none;
    -webkit-user-select: none;
  }
  .root:has(> .menu) > .tooltip {
    display: none;
  }
  .menu-title,
  .menu-item {
    padding: 5px 9px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .menu-title {
    max-width: 220px;
    font-size: 12px;
    font-weight: 600;
  }
  .menu-item {
    border-radius: 5px;
    outline: none;
    cursor: pointer;
  }
  .menu-item:focus {
    background: color-mix(in srgb, var(--_accent) 15%, transparent);
    /* Shows where colours are forced. */
    outline: 1px solid transparent;
  }
  .menu-item[aria-disabled='true'] {
    opacity: 0.45;
    cursor: default;
  }
  .menu-item[data-shortcut]::after {
    content: attr(data-shortcut) / '';
    float: inline-end;
    margin-inline-start: 20px;
    color: color-mix(in srgb, var(--_text) 70%, var(--_background));
    font-size: 11px;
    line-height: 18px;
  }
  .menu hr {
    margin: 4px;
    border: 0;
    border-top: 1px solid color-mix(in srgb, var(--_text) 14%, transparent);
  }
  @media (pointer: coarse) {
    .menu-item {
      padding-block: 11px;
      font-size: 15px;
    }
    .menu-item[data-shortcut]::after {
      display: none;
    }
  }
`;

export interface MenuContent {
  /** Empty for none. */
  title: string;
  items: readonly MenuItem[];
  /** In the window's CSS pixels. */
  at: Point;
  isKeyed: boolean;
  /** It hears once of the item that was chosen, or of none. `hadFocus`: the user has not gone elsewhere. */
  closed(item: MenuItem | undefined, hadFocus: boolean): void;
}

/** It opens towards the side that has room. */
function moveTo(menu: HTMLElement, { x, y }: Point): void {
  const { left, top, width, height } = menu.getBoundingClientRect();
  const { innerWidth, innerHeight } = menu.ownerDocument.defaultView!;
  const along = (at: number, size: number, room: number): number =>
    clamp(at + size + MARGIN < room ? at + 2 : at - size - 2, MARGIN, Math.max(MARGIN, room - size - MARGIN));
  menu.style.translate = `${along(x, width, innerWidth) - left}px ${along(y, height, innerHeight) - top}px`;
}

/** The row that a key leads to from `current`, which is −1 before any. A letter leads to the next row that starts with it. */
function rowFor(key: string, current: number, items: readonly MenuItem[]): number | undefined {
  const { length } = items;
  const fixed: Record<string, number | undefined> = {
    ArrowDown: current + 1,
    ArrowUp: Math.max(0, current) - 1,
    Home: 0,
    End: -1,
  };
  if (key.length > 1) return fixed[key] === undefined ? undefined : (fixed[key] + length) % length;
  const inTurn = items.map((_, i) => (current + 1 + i) % length);
  return inTurn.find((i) => String(items[i].label).toLowerCase().startsWith(key.toLowerCase()));
}

/** The result closes it. */
export function openMenu(host: PluginHost, { title, items, at, isKeyed, closed }: MenuContent): Remove {
  const { window } = host.stage;
  const menu = createPart('div', 'menu panel');
  const open = new window.AbortController();
  const { signal } = open;
  const close = (item?: MenuItem): void => {
    if (signal.aborted || item?.disabled) return;
    const hadFocus = menu.matches(':focus-within');
    open.abort();
    removePanel();
    closed(item, hadFocus);
  };
  Object.assign(menu, {
    role: 'menu',
    tabIndex: -1,
    popover: 'manual',
    ariaLabel: title || host.translate('menu', 'Menu'),
  });
  if (title) Object.assign(createPart('div', 'menu-title', menu), { textContent: title, ariaHidden: 'true' });
  const rows = items.map((item, i) => {
    if (i ? item.section !== items[i - 1].section : title) menu.append(document.createElement('hr'));
    const row = Object.assign(createPart('div', 'menu-item', menu), {
      role: 'menuitem',
      tabIndex: -1,
      textContent: item.label,
    });
    if (item.disabled) row.ariaDisabled = 'true';
    if (item.shortcut) row.dataset.shortcut = item.shortcut;
    row.addEventListener('pointermove', () => row.focus({ preventScroll: true }));
    // The finger of a long press may come up over a row, with no press on it.
    row.addEventListener('click', ({ detail }) => (wasPressed || !detail) && close(item));
    return row;
  });
  let wasPressed = false;
  menu.addEventListener('pointerdown', () => (wasPressed = true));
  menu.addEventListener('contextmenu', (event) => event.preventDefault());
  menu.addEventListener('keydown', (event) => {
    const { key } = event;
    const current = rows.findIndex((row) => row.matches(':focus'));
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (key === 'Escape' || key === 'Tab') close();
    else if (key !== 'Enter' && key !== ' ') rows[rowFor(key, current, items) ?? -1]?.focus();
    else if (current >= 0) close(items[current]);
  });
  const leave = (event: Event): unknown => event.composedPath().includes(menu) || menu.matches(':hover') || close();
  for (const type of ['pointerdown', 'wheel'])
    window.addEventListener(type, leave, { capture: true, passive: true, signal });
  for (const type of ['resize', 'scroll', 'blur']) window.addEventListener(type, () => close(), { signal });
  host.signal.addEventListener('abort', () => open.abort(), { signal });
  const removePanel = host.addPanel(menu, 'root');
  menu.showPopover?.();
  moveTo(menu, at);
  (isKeyed ? rows[0] : menu).focus({ preventScroll: true });
  return () => close();
}
