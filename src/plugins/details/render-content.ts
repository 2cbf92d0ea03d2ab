import { createPart } from '../../plugin.js';
import type { Content, NodeList, Row } from './content.js';

export interface ContentListener {
  visit(row: Row, event: MouseEvent): void;
  lengthen(list: NodeList): void;
}

function addText(tag: keyof HTMLElementTagNameMap, text: string, parent: ParentNode): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

function addSwatch(color: string, parent: Element): void {
  addText('i', '', parent).style.background = color;
}

/** `key` lets the focus return to the same button after the content is rendered again. */
function addButton(part: string, key: string, list: Element, onClick: (event: MouseEvent) => void): HTMLElement {
  const button = createPart('button', part, addText('li', '', list));
  button.type = 'button';
  button.dataset.key = key;
  button.addEventListener('click', onClick);
  return button;
}

function renderList(list: NodeList, listener: ContentListener): HTMLElement[] {
  const { key, heading, rows, more } = list;
  const items = Object.assign(document.createElement('ul'), { ariaLabel: heading });
  rows.forEach((row, place) => {
    const { name, color, note } = row;
    const button = addButton('details-node', `${key}-${place}`, items, (event) => listener.visit(row, event));
    addSwatch(color, button);
    addText('bdi', name, button).title = name;
    if (note) Object.assign(addText('small', note, button), { title: note, dir: 'auto' });
  });
  if (more) addButton('details-more', `${key}-${rows.length}`, items, () => listener.lengthen(list)).textContent = more;
  return [Object.assign(createPart('div', 'details-heading'), { textContent: heading }), items];
}

export function renderContent(
  { title, color, fields, lists, notes }: Content,
  listener: ContentListener,
  actions: HTMLElement[],
): HTMLElement[] {
  const heading = Object.assign(createPart('div', 'details-title'), { tabIndex: -1 });
  if (color) addSwatch(color, heading);
  addText('bdi', title, heading);
  const table = createPart('dl', 'details-fields');
  for (const [name, value] of fields) {
    addText('dt', name, table);
    addText('dd', value, table).dir = 'auto';
  }
  return [
    heading,
    ...(fields.length ? [table] : []),
    ...notes.map((note) => Object.assign(createPart('div', 'details-note'), { textContent: note })),
    ...actions,
    ...lists.flatMap((list) => renderList(list, listener)),
  ];
}
