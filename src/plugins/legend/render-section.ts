// The DOM of one section.

import { createPart, type RangeKey, type ScaleKey, type Translate } from '../../plugin.js';
import { formatTicks, type Entry, type Kind, type Section } from './sections.js';

/** The button of a category. */
export interface Toggle {
  button: HTMLElement;
  kind: Kind;
  category: unknown;
}

function addText(part: string, text: string, parent: Element): HTMLElement {
  return Object.assign(createPart('span', part, parent), { textContent: text });
}

function addKey(parent: Element, kind: Kind, color: string, name: string): void {
  createPart('span', `legend-swatch ${kind}`, parent).style.background = color;
  Object.assign(addText('legend-name', name, parent), { title: name, dir: 'auto' });
}

function addToggle(list: Element, kind: Kind, { category, name, color, count }: Entry, hint: string): Toggle {
  const button = createPart('button', 'legend-toggle', createPart('li', 'legend-item', list));
  Object.assign(button, { type: 'button', title: hint });
  addKey(button, kind, color, name);
  addText('legend-count', count.toLocaleString(), button);
  return { button, kind, category };
}

function addRamp(parent: Element, kind: Kind, { colors, ticks }: ScaleKey, translate: Translate): void {
  const texts = formatTicks(ticks);
  const figure = parent.appendChild(document.createElement('div'));
  figure.role = 'img';
  figure.ariaLabel = translate('legendScale', 'Colour scale from {low} to {high}', {
    low: texts[0],
    high: texts.at(-1),
  });
  const stops = colors.filter((_, i) => i % 8 === 0);
  createPart('div', `legend-ramp ${kind}`, figure).style.background = `linear-gradient(to right, ${stops.join()})`;
  const row = createPart('div', 'legend-ticks', figure);
  for (const text of texts) addText('legend-tick', text, row);
}

function addSamples(parent: Element, kind: Kind, samples: RangeKey['samples'], translate: Translate): void {
  const texts = formatTicks(samples.map(([value]) => value));
  const figure = createPart('div', `legend-range ${kind}`, parent);
  figure.role = 'img';
  figure.ariaLabel = translate('legendRange', 'Sizes from {low} to {high}', { low: texts[0], high: texts.at(-1) });
  samples.forEach(([, size], i) => {
    createPart('span', 'legend-sample', figure).style.setProperty('--_size', `${size}px`);
    addText('legend-tick', texts[i], figure);
  });
}

export function renderSection(section: Section, translate: Translate): { element: HTMLElement; toggles: Toggle[] } {
  const { kind, title, scale, missing, samples, entries, more } = section;
  const element = createPart('div', 'legend-section');
  addText('legend-title', title, element);
  if (scale) addRamp(element, kind, scale, translate);
  if (samples) addSamples(element, kind, samples, translate);
  const list = Object.assign(document.createElement('ul'), { ariaLabel: title });
  const hint = translate('legendHint', 'Click to hide or show. Shift-click to show only this.');
  const toggles = entries.map((entry) => addToggle(list, kind, entry, hint));
  if (missing) addKey(createPart('li', 'legend-item', list), kind, scale!.missing!, missing);
  if (list.firstChild) element.append(list);
  if (more) addText('legend-more', more, element);
  return { element, toggles };
}
