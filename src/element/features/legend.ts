import type { ReactiveController } from 'lit';
import type { ScaleKey, Scene } from '../../render/scene.js';
import type { Context } from '../context.js';
import { createPart } from '../dom.js';
import type { Feature } from './index.js';
import { legendStyles } from './legend/legend-styles.js';
import { formatTicks, sectionsOf, type Section } from './legend/sections.js';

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
export default class Legend implements Feature, ReactiveController {
  readonly #panel = createPart('div', 'legend panel');
  readonly #resizes = new ResizeObserver(() => this.#measure());
  #scene?: Scene;
  #content = '';

  constructor(private readonly context: Context) {
    const { stage, signals, options, style, host } = context;
    this.#panel.role = 'group';
    this.#panel.ariaLabel = 'Legend';
    stage.addStyles(legendStyles);
    host.addController(this);
    signals.on('before-paint', () => options.legend && style.scene !== this.#scene && this.#show(style.scene));
  }

  hostConnected(): void {
    for (const box of [this.#panel, this.context.stage.root]) this.#resizes.observe(box);
  }

  hostDisconnected(): void {
    this.#resizes.disconnect();
  }

  update(): void {
    if (this.context.options.legend || !this.#scene) return;
    this.#removePanel();
    [this.#scene, this.#content] = [undefined, ''];
    this.#measure();
  }

  #show(scene: Scene): void {
    const sections = sectionsOf((this.#scene = scene), this.context.options);
    const content = JSON.stringify(sections);
    if (content === this.#content) return;
    this.#content = content;
    this.#panel.replaceChildren(...sections.map(renderSection));
    if (!sections.length) this.#removePanel();
    else if (!this.#panel.parentNode)
      this.#resizes.observe(this.context.stage.corner('top-right').appendChild(this.#panel));
    this.#measure();
    this.context.view.fitIfFollowing();
  }

  /** An observed element that leaves the DOM during a resize makes the browser report a loop of observers. */
  #removePanel(): void {
    this.#resizes.unobserve(this.#panel);
    this.#panel.remove();
  }

  #measure(): void {
    const { view, viewport, frames } = this.context;
    const panel = this.#panel;
    // The legend is a tab stop only while the keyboard needs one to scroll it.
    if (panel.scrollHeight > panel.clientHeight) panel.tabIndex = 0;
    else panel.removeAttribute('tabindex');
    const covered = Math.min(panel.offsetWidth, viewport.width / 3);
    if (covered === view.coveredRight) return;
    view.coveredRight = covered;
    frames.repaint();
  }
}
