import type { Plugin, PluginHost, PluginInstance } from '../../core/contract.js';
import { createPart } from '../../core/dom.js';
import type { Changes } from '../../core/options/store.js';
import type { ScaleKey, Scene } from '../../render/scene.js';
import type { Options } from './index.js';
import { legendStyles } from './legend-styles.js';
import { formatTicks, sectionsOf, type Section } from './sections.js';

function addText(part: string, text: string, parent: Element): HTMLElement {
  return Object.assign(createPart('div', part, parent), { textContent: text });
}

function addItem(list: Element, kind: string, color: string, name: string): HTMLElement {
  const item = createPart('li', 'legend-item', list);
  createPart('span', `legend-swatch ${kind}`, item).style.background = color;
  Object.assign(addText('legend-name', name || '(empty)', item), { title: name, dir: 'auto' });
  return item;
}

function addRamp(parent: Element, kind: string, { colors, ticks }: ScaleKey): void {
  const texts = formatTicks(ticks);
  const figure = parent.appendChild(document.createElement('div'));
  figure.role = 'img';
  figure.ariaLabel = `Colour scale from ${texts[0]} to ${texts.at(-1)}`;
  const stops = colors.filter((_, i) => i % 8 === 0);
  createPart('div', `legend-ramp ${kind}`, figure).style.background = `linear-gradient(to right, ${stops.join()})`;
  const row = createPart('div', 'legend-ticks', figure);
  for (const text of texts) addText('legend-tick', text, row);
}

function renderSection({ kind, title, scale, entries, more }: Section): HTMLElement {
  const section = createPart('div', 'legend-section');
  addText('legend-title', title, section);
  if (scale) addRamp(section, kind, scale);
  const list = Object.assign(document.createElement('ul'), { ariaLabel: title });
  for (const { name, color, count } of entries)
    addText('legend-count', count.toLocaleString(), addItem(list, kind, color, name));
  if (scale?.missing) addItem(list, kind, scale.missing, 'No value');
  if (list.firstChild) section.append(list);
  if (more) addText('legend-more', `and ${more.toLocaleString()} more`, section);
  return section;
}

/** A panel that explains the auto-colours and the colour scales. */
class Legend implements PluginInstance {
  readonly #panel = createPart('div', 'legend panel');
  #removePanel?: () => void;
  #covered = 0;
  #scene?: Scene;
  #content = '';

  constructor(private readonly host: PluginHost<Options>) {
    const { stage } = host;
    this.#panel.role = 'group';
    host.addStyles(legendStyles);
    host.addInsets(() => ({ right: this.#covered }));
    host.on('beforePaint', () => host.scene !== this.#scene && this.#show(host.scene));
    host.whileConnected((signal) => {
      for (const box of [this.#panel, stage.root]) stage.observeSize(box, () => this.#measure(), signal);
    });
  }

  update(changes: Changes): void {
    if (changes.has('messages')) this.#content = '';
    this.#panel.ariaLabel = this.host.translate('legend', 'Legend');
  }

  #show(scene: Scene): void {
    const sections = sectionsOf((this.#scene = scene), this.host.options);
    const content = JSON.stringify(sections);
    if (content === this.#content) return;
    this.#content = content;
    this.#panel.replaceChildren(...sections.map(renderSection));
    this.#removePanel ??= this.host.addPanel(this.#panel, 'top-right');
    if (!sections.length) this.#removePanel = void this.#removePanel();
    this.#measure();
    this.host.view.fitIfFollowing();
  }

  #measure(): void {
    const { viewport } = this.host;
    const panel = this.#panel;
    // The legend is a tab stop only while the keyboard needs one to scroll it.
    if (panel.scrollHeight > panel.clientHeight) panel.tabIndex = 0;
    else panel.removeAttribute('tabindex');
    const covered = Math.min(panel.offsetWidth, viewport.width / 3);
    if (covered === this.#covered) return;
    this.#covered = covered;
    this.host.repaint();
  }
}

export default { name: 'legend', setup: (host) => new Legend(host) } satisfies Plugin<Options>;
