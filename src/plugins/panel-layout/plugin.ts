import {
  Watch,
  type Box,
  type Insets,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Remove,
} from '../../plugin.js';
import { arrange, disturbs } from './arrange.js';
import { DockedPanel } from './docked-panel.js';
import { layoutStyles } from './layout-styles.js';
import { RecentClick } from './recent-click.js';
import { insetsOf, MARGIN, roomLeftBy } from './space.js';

const BUTTON_SIZE = { mouse: 32, finger: 44 };
/** What can change a panel's wishes. Its `style` is left out, since a minimap changes that in each frame. */
const MUTATIONS = {
  subtree: true,
  childList: true,
  characterData: true,
  attributeFilter: ['class', 'hidden', 'aria-label', 'data-label', 'data-layout', 'data-expanded'],
};

/** Shares the element's edges among the panels in its corners, and keeps the fitted view clear of them. */
class PanelLayout implements PluginInstance {
  readonly #panels = new Map<Element, DockedPanel>();
  readonly #click: RecentClick;
  readonly #size = new Watch();
  #mutations?: MutationObserver;
  #resizes?: ResizeObserver;
  #stale = true;
  #openings = 0;
  /** What the panels that stay cover, and what all of them do. */
  #taken: Box[] = [];
  #covered: Box[] = [];
  readonly #picture = new Watch();
  #shape?: Box | null;
  #insets: Partial<Insets> = {};
  #roomCss = '';
  #removeRoomCss?: Remove;

  constructor(private readonly host: PluginHost) {
    const { stage } = host;
    this.#click = new RecentClick(host, () => this.#closeUnfolded());
    host.addStyles(layoutStyles);
    host.addInsets(() => this.#insets);
    host.provide('panelBoxes', () => this.#covered);
    host.on('beforePaint', () => {
      this.#refresh();
      this.#followShape();
    });
    host.whileConnected((signal) => {
      this.#observe(signal);
      stage.observeSize(stage.root, () => this.#refresh(), signal);
      stage.root.addEventListener('keydown', (event) => this.#escape(event), { signal });
    });
  }

  update(): void {
    for (const panel of this.#panels.values()) this.#label(panel);
  }

  destroy(): void {
    for (const panel of this.#panels.values()) this.#forget(panel);
  }

  #observe(signal: AbortSignal): void {
    const { window, root } = this.host.stage;
    // A simulated DOM has no sizes.
    if (!window.ResizeObserver) return;
    const mutations = new window.MutationObserver((records) => this.#matter(records) && this.#arrange());
    // A size that changes inside this callback would be reported as an error, so the work waits for a frame.
    const resizes = new window.ResizeObserver(() => {
      this.#stale = true;
      window.requestAnimationFrame(() => this.#refresh());
    });
    mutations.observe(root, { childList: true });
    for (const element of this.#panels.keys()) resizes.observe(element);
    signal.addEventListener('abort', () => {
      mutations.disconnect();
      resizes.disconnect();
      this.#mutations = this.#resizes = undefined;
    });
    this.#mutations = mutations;
    this.#resizes = resizes;
    this.#stale = true;
  }

  #refresh(): void {
    const { width, height } = this.host.viewport;
    if (this.#size.changed(width, height)) {
      // The places that kept clear of a click mean nothing at another size.
      for (const panel of this.#panels.values()) panel.resetPlace();
      this.#stale = true;
    }
    if (this.#stale || this.#matter(this.#mutations?.takeRecords())) this.#arrange();
  }

  /** While a range is dragged, counts change in each frame. A panel that grows by that is seen to resize. */
  #matter(records: MutationRecord[] = []): boolean {
    const isAdjusting = this.host.use('adjusting');
    return records.some(
      ({ type, target }) => !isAdjusting || type === 'attributes' || !target.parentElement?.closest('.corner'),
    );
  }

  #arrange(): void {
    const { viewport, stage } = this.host;
    const { root, window } = stage;
    const size = { width: viewport.width, height: viewport.height };
    this.#stale = true;
    if (!this.#mutations || !size.width || !size.height) return;
    this.#stale = false;
    const buttonSize = BUTTON_SIZE[window.matchMedia('(pointer: coarse)').matches ? 'finger' : 'mouse'];
    root.style.setProperty('--_button', `${buttonSize}px`);
    root.classList.toggle('narrow', size.width < 480);
    root.classList.toggle('small', size.width < 400 || size.height < 300);
    root.classList.toggle('short', size.height < 240);

    const all = this.#findPanels();
    const absent = all.filter(({ width }) => !width);
    for (const panel of all) panel.read();
    const present = all.filter(({ width }) => width);
    const { points } = this.#click;
    for (const panel of present) {
      const appears = absent.includes(panel);
      if (appears) {
        panel.resetPlace();
        // What appears because of a click opens as the details do, if it would otherwise be in the way.
        panel.transient = !!points && disturbs(panel, present, points[0], size, buttonSize);
      }
      panel.transient ||= panel.popup;
      if (panel.transient && points && (appears || this.#click.isOnGraph)) panel.avoid = points;
      // A panel stays open if it has to fold while it has the focus.
      if (panel.transient || panel.focused) panel.openedAt ??= ++this.#openings;
      this.#label(panel);
    }
    const { panels, buttons, taken } = arrange(present, size, buttonSize);
    for (const panel of all) {
      panel.show(panels.get(panel), buttons.get(panel), size);
      if (!panel.transient && !(panels.has(panel) && buttons.has(panel))) panel.openedAt = undefined;
    }
    this.#mutations.takeRecords();
    this.#taken = taken;
    const covered = [...panels.values(), ...buttons.values()].map(({ box }) => box);
    if (JSON.stringify(covered) !== JSON.stringify(this.#covered)) {
      this.#covered = covered;
      this.host.repaint();
    }
    this.#setInsets();
  }

  #findPanels(): DockedPanel[] {
    const { root } = this.host.stage;
    for (const corner of root.querySelectorAll(':scope > .corner')) this.#mutations!.observe(corner, MUTATIONS);
    const elements = [...root.querySelectorAll<HTMLElement>(':scope > .corner > :not(.panel-toggle)')];
    for (const panel of this.#panels.values()) if (!elements.includes(panel.element)) this.#forget(panel);
    return elements.map((element) => this.#panels.get(element) ?? this.#adopt(element));
  }

  #adopt(element: HTMLElement): DockedPanel {
    const panel = new DockedPanel(element);
    panel.button.addEventListener('click', () => this.#toggle(panel));
    this.#panels.set(element, panel);
    this.#resizes!.observe(element);
    return panel;
  }

  #forget(panel: DockedPanel): void {
    panel.release();
    panel.button.remove();
    this.#resizes?.unobserve(panel.element);
    this.#panels.delete(panel.element);
  }

  #label({ element, button }: DockedPanel): void {
    const label = element.dataset.label || element.ariaLabel || this.host.translate('panel', 'Panel');
    if (button.title !== label) button.title = button.ariaLabel = label;
  }

  #toggle(panel: DockedPanel): void {
    const opens = !panel.place;
    this.#closeUnfolded(opens ? panel : undefined);
    if (opens) panel.element.querySelector<HTMLElement>('input[type=search]')?.focus();
  }

  /** Of the panels that are folded away, one at a time is open. */
  #closeUnfolded(except?: DockedPanel): void {
    const folded = [...this.#panels.values()].filter(({ button }) => button.isConnected);
    if (!except && !folded.some(({ place }) => place)) return;
    for (const panel of folded) {
      panel.openedAt = panel === except ? ++this.#openings : undefined;
      if (panel.element.matches(':focus-within')) panel.button.focus({ preventScroll: true });
    }
    this.#arrange();
  }

  #escape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || event.defaultPrevented) return;
    if (![...this.#panels.values()].some(({ button, place }) => place && button.isConnected)) return;
    event.preventDefault();
    this.#closeUnfolded();
  }

  /** The shape of a graph that still moves would have the view swing from one room to another. */
  #followShape(): void {
    const { layout, scene, view } = this.host;
    if (
      layout.running ||
      layout.warmingUp ||
      this.host.use('adjusting') ||
      !this.#picture.changed(scene, scene.graph.moves)
    )
      return;
    this.#shape = view.bounds;
    this.#setInsets();
  }

  #setInsets(): void {
    const { host } = this;
    const { width, height } = host.viewport;
    const sides = Object.entries(insetsOf(roomLeftBy(this.#taken, host.viewport, this.#shape), host.viewport));
    const css = `:host { ${sides.map(([side, pixels]) => `--_${side}: ${pixels}px;`).join(' ')} }`;
    if (css === this.#roomCss) return;
    this.#roomCss = css;
    this.#removeRoomCss?.();
    this.#removeRoomCss = host.addStyles(css);
    // The fitted view has a padding of its own, in which a panel's margin may lie.
    const spare = Math.min(width, height) < 20 * MARGIN ? 0 : MARGIN;
    this.#insets = Object.fromEntries(sides.map(([side, pixels]) => [side, Math.max(0, pixels - spare)]));
    if (!host.layout.warmingUp) host.view.fitIfFollowing();
    host.repaint();
  }
}

export default { name: 'panel-layout', setup: (host) => new PanelLayout(host) } satisfies Plugin;
