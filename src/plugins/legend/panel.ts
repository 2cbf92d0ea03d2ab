import { createPart, type Changes, type PluginHost, type Scene } from '../../plugin.js';
import type { LegendModel } from './model.js';
import type { Options } from './index.js';
import { legendStyles } from './legend-styles.js';
import { renderSection, type Toggle } from './render-section.js';
import { sampleZoom, type Section } from './sections.js';

/** While a range is dragged, the counts follow this often. */
const COUNTING_MS = 500;

const KEY_STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

/** A panel that explains colours, sizes and widths, and lets the user hide categories. */
export class LegendPanel {
  readonly #panel = createPart('div', 'legend panel');
  #removePanel?: () => void;
  #scene?: Scene;
  #shownAt = 0;
  #sections: Section[] = [];
  #content = '';
  #toggles: Toggle[] = [];

  constructor(
    private readonly host: PluginHost<Options>,
    private readonly model: LegendModel,
  ) {
    const { stage } = host;
    this.#panel.dataset.icon = 'M2.5 4h.5M2.5 8h.5M2.5 12h.5M6.5 4h7M6.5 8h7M6.5 12h7';
    host.addStyles(legendStyles);
    const waits = (): unknown => host.use('adjusting') && performance.now() - this.#shownAt < COUNTING_MS;
    const refresh = (): unknown => host.scene !== this.#scene && !waits() && this.#show(host.scene);
    host.on('beforePaint', refresh);
    // Screen readers and printers also get the legend of a graph that is not being painted.
    host.on('frame', () => stage.visible || refresh());
    host.on('view', () => this.#scaleSamples());
  }

  update(changes: Changes): void {
    const { options, translate } = this.host;
    this.#panel.ariaLabel = translate('legend', 'Legend');
    if (!['messages', 'legend', 'legendPosition'].some((name) => changes.has(name))) return;
    const isStrip = this.#panel.classList.toggle('strip', options.legendPosition === 'bottom');
    this.#panel.dataset.layout = isStrip ? 'bar' : '';
    this.#removePanel?.();
    this.#removePanel = undefined;
    this.#scene = undefined;
    this.#content = '';
  }

  #show(scene: Scene): void {
    this.#sections = this.host.options.legend ? this.model.read(scene) : [];
    this.#scene = scene;
    this.#shownAt = performance.now();
    // A category may be any value, also one that JSON cannot hold.
    const content = JSON.stringify(this.#sections, (key, value) => (key === 'category' ? String(value) : value));
    if (content !== this.#content) this.#render();
    this.#content = content;
    const entries = this.#sections.flatMap((section) => section.entries);
    this.#toggles.forEach((toggle, i) => {
      toggle.category = entries[i].category;
      toggle.button.ariaPressed = String(!this.model.isHidden(toggle.kind, toggle.category));
    });
  }

  #render(): void {
    const { host } = this;
    const focused = this.#toggles.find(({ button }) => button.matches(':focus'));
    const rendered = this.#sections.map((section) => renderSection(section, host.translate));
    this.#panel.replaceChildren(...rendered.map(({ element }) => element));
    this.#toggles = rendered.flatMap(({ toggles }) => toggles);
    for (const toggle of this.#toggles) this.#listen(toggle);
    const current = this.#toggles.find(({ kind, category }) => kind === focused?.kind && category === focused.category);
    this.#setTabStop(current ?? this.#toggles[0]);
    // The role tells a screen reader's user that the arrow keys move among the buttons.
    this.#panel.role = this.#toggles.length ? 'toolbar' : 'group';
    this.#panel.ariaOrientation = this.#toggles.length && host.options.legendPosition === 'right' ? 'vertical' : null;

    this.#removePanel ??= host.addPanel(
      this.#panel,
      host.options.legendPosition === 'bottom' ? 'bottom-right' : 'top-right',
    );
    if (!rendered.length) this.#removePanel = void this.#removePanel();
    if (focused) (current ?? this.#toggles[0])?.button.focus({ preventScroll: true });
    this.#scaleSamples();
  }

  #listen(toggle: Toggle): void {
    const { button } = toggle;
    button.addEventListener('click', (event) => this.#toggle(toggle, event.shiftKey || event.altKey));
    button.addEventListener('dblclick', (event) => event.shiftKey || event.altKey || this.#toggle(toggle, true));
    button.addEventListener('focus', () => this.#setTabStop(toggle));
    button.addEventListener('keydown', (event) => {
      const { key } = event;
      const toggles = this.#toggles;
      // With a modifier, a key is the page's or the browser's: Alt+Left goes back.
      if (event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && key !== 'Enter')) return;
      const isMirrored = /Left|Right/.test(key) && getComputedStyle(button).direction === 'rtl';
      const step = (KEY_STEPS[key] ?? 0) * (isMirrored ? -1 : 1);
      // Not every browser passes Shift on to the click that Enter causes.
      if (key === 'Enter' && event.shiftKey) this.#toggle(toggle, true);
      else if (step) toggles.at((toggles.indexOf(toggle) + step) % toggles.length)!.button.focus();
      else if (key === 'Home' || key === 'End') toggles.at(key === 'Home' ? 0 : -1)!.button.focus();
      else return;
      event.preventDefault();
    });
  }

  /** The categories are one tab stop, and the arrow keys move among them. */
  #setTabStop(current?: Toggle): void {
    for (const toggle of this.#toggles) toggle.button.tabIndex = toggle === current ? 0 : -1;
  }

  #toggle({ kind, category }: Toggle, isolate: boolean): void {
    this.model.toggle(kind, category, isolate);
  }

  #scaleSamples(): void {
    const figure = this.#panel.querySelector<HTMLElement>('.legend-range.node');
    figure?.style.setProperty('--_zoom', sampleZoom(this.#sections, this.host.viewport.k).toPrecision(3));
  }
}
