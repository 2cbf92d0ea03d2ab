import {
  asOneStep,
  describe,
  type Click,
  type LiveNode,
  type Plugin,
  type PluginHost,
  type Remove,
} from '../../plugin.js';
import type { MenuItem, MenuTarget, Options } from './index.js';
import { BuiltInItems } from './items.js';
import { menuStyles, openMenu } from './popup.js';
import { targetOf, titleOf } from './target.js';

/** Opens a menu with what applies to the node, the link, the group or the selection at hand. */
class Menu {
  readonly #builtIn: BuiltInItems;
  #open?: { target: MenuTarget; close: Remove };

  constructor(private readonly host: PluginHost<Options>) {
    this.#builtIn = new BuiltInItems(host);
    host.setDefaults({ selectable: true, selectedLinks: [] });
    host.addStyles(menuStyles);
    host.addGesture({
      afterClick: (kind, click, event) =>
        kind === 'right-click' && this.#show(click, !!host.keyboard.focused) && event.preventDefault(),
    });
    // Not every system turns these keys into a right click.
    const help = (): string => host.translate('menuKeyHelp', 'Shift+F10 opens the menu.');
    host.addKey({ key: 'shift+f10', help, run: (node, event) => this.#showByKey(node, event) });
    host.addKey({ key: 'contextmenu', run: (node, event) => this.#showByKey(node, event) });
    host.on(
      'graph',
      ({ replaced }) => (replaced || this.#hasLostTarget()) && queueMicrotask(() => this.#open?.close()),
    );
    host.whileConnected((signal) => signal.addEventListener('abort', () => this.#open?.close()));
  }

  #hasLostTarget(): boolean {
    const { node, link } = this.#open?.target ?? {};
    const { graph } = this.host;
    return !!((node && !graph.hasNode(node)) || (link && !graph.hasLink(link)));
  }

  #showByKey(node: LiveNode | null, sourceEvent: KeyboardEvent): boolean {
    const { host } = this;
    const { x, y } = node ?? host.viewport;
    const proceeds = host.emit(node ? 'node-right-click' : 'background-right-click', {
      ...(node ? { node } : { x, y }),
      sourceEvent,
    });
    return !proceeds || this.#show({ pick: node && { node }, point: host.viewport.toScreen(x, y) }, true);
  }

  #itemsFor(target: MenuTarget, builtIn: MenuItem[]): readonly MenuItem[] {
    const { options, problems } = this.host;
    const { menu } = options;
    const given: unknown =
      (typeof menu === 'function' ? problems.guard('menu', () => menu(target, [...builtIn])) : undefined) ?? builtIn;
    const items = Array.isArray(given) ? given.filter(Boolean) : [given];
    const at = items.findIndex((item) => typeof item.run !== 'function' || item.label == null);
    if (at < 0 && Array.isArray(given)) return items;
    const found = Array.isArray(given) ? `item ${at} is not` : `gave ${describe(given)}`;
    problems.warn(
      'invalid-option',
      `menu must give a list of { label, run }, but ${found}. The built-in items are shown.`,
    );
    return builtIn;
  }

  /** Returns whether it has anything to show. */
  #show(click: Click, isKeyed: boolean): boolean {
    const { host } = this;
    const { stage, keyboard, viewport, problems } = host;
    this.#open?.close();
    host.flush();
    const target = targetOf(host, click, isKeyed);
    const builtIn = this.#builtIn.for(target);
    const items = this.#itemsFor(target, builtIn);
    if (!items.length) return false;
    const run = (item: MenuItem): void => {
      const call = (): void => problems.guard(`the menu item ${describe(item.label)}`, () => item.run(target));
      if (target.node) host.view.keepInPlace([target.node]);
      // The built-in items make their own steps, and undo is none.
      if (builtIn.some((own) => own.run === item.run)) call();
      else asOneStep(host, call);
    };
    const closed = (item: MenuItem | undefined, hadFocus: boolean): void => {
      this.#open = undefined;
      if (hadFocus) stage.canvas.focus({ preventScroll: true });
      if (hadFocus && !isKeyed) keyboard.leave();
      if (item) run(item);
    };
    const { left, top, width, height } = stage.surface.getBoundingClientRect();
    const at = {
      x: left + (click.point.x * width) / viewport.width,
      y: top + (click.point.y * height) / viewport.height,
    };
    this.#open = { target, close: openMenu(host, { title: titleOf(host, target), items, at, isKeyed, closed }) };
    return true;
  }
}

export default { name: 'menu', setup: (host) => void new Menu(host) } satisfies Plugin<Options>;
