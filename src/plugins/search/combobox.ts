// The search field and its list, after the combobox pattern of WAI-ARIA. It knows nothing of graphs.

import { createIcon, createPart } from '../../plugin.js';

export interface Suggestion {
  name: string;
  color: string;
  /** Why it matches, where the name does not show that. */
  note?: string;
}

export interface ComboboxListener {
  /** The text changed, or the user asked for the list again. */
  search(): void;
  choose(place: number): void;
}

const ICON = 'M10.3 10.3a4.8 4.8 0 1 0-.01.01L14 14';
/** The keys that edit text when they are pressed with Ctrl or ⌘. */
const EDITING_KEY = /^([acvxyz]|Backspace|Delete|Insert|Home|End|Arrow\w+)$/i;

/** Safari ends a composition before it sends the key that ended it, so only the key code tells. */
const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

/** Whether a key types or edits text. Windows reports AltGr as Ctrl with Alt. */
function isTyping(event: KeyboardEvent): boolean {
  if (isComposing(event) || event.getModifierState('AltGraph')) return true;
  return event.ctrlKey || event.metaKey ? EDITING_KEY.test(event.key) : !/^(Tab|Escape|F\d+)$/.test(event.key);
}

export class Combobox {
  readonly panel = createPart('div', 'search-box panel');
  readonly input = createPart('input', 'search', this.panel);
  readonly #list = createPart('div', 'search-results', this.panel);
  readonly #status = createPart('div', 'search-status', this.panel);
  #active = 0;
  #open = false;

  constructor(private readonly listener: ComboboxListener) {
    const { input, panel } = this;
    const list = Object.assign(this.#list, { id: 'search-results', role: 'listbox' });
    // A list that scrolls would be a tab stop, and it closes as the focus comes to it.
    list.tabIndex = -1;
    Object.assign(input, { type: 'search', role: 'combobox', autocomplete: 'off', spellcheck: false });
    Object.assign(input, { ariaAutoComplete: 'list', enterKeyHint: 'go', autocapitalize: 'off' });
    input.setAttribute('aria-controls', list.id);
    Object.assign(this.#status, { role: 'status', dir: 'auto' });
    panel.append(createIcon(ICON));
    Object.assign(panel.dataset, { layout: 'bar', essential: '', icon: ICON });

    for (const type of ['input', 'click']) input.addEventListener(type, () => listener.search());
    // Outside the shadow root the target is no text field, so the page would take these keys for its shortcuts.
    for (const type of ['keydown', 'keypress', 'keyup'] as const) {
      input.addEventListener(type, (event) => isTyping(event) && event.stopPropagation());
    }
    input.addEventListener('keydown', (event) => {
      // The panels that the list has hidden must be back before the browser looks for the next control.
      if (event.key === 'Tab') this.close();
      const isModified = event.altKey || event.ctrlKey || event.metaKey || (event.shiftKey && event.key !== 'Enter');
      if (isModified || isComposing(event) || !this.press(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
    });
    input.addEventListener('blur', () => this.close());
    // The field keeps the focus while the list is clicked.
    list.addEventListener('mousedown', (event) => event.preventDefault());
    this.close();
  }

  get open(): boolean {
    return this.#open;
  }

  set label(text: string) {
    this.input.ariaLabel = this.input.placeholder = this.#list.ariaLabel = this.panel.dataset.label = text;
  }

  show(suggestions: readonly Suggestion[], status: string, active = 0): void {
    this.#list.replaceChildren(...suggestions.map((suggestion, place) => this.#render(suggestion, place)));
    this.#list.hidden = !suggestions.length;
    this.input.ariaExpanded = String(suggestions.length > 0);
    if (this.#status.textContent !== status) this.#status.textContent = status;
    this.panel.classList.toggle('open', (this.#open = !!status));
    this.panel.toggleAttribute('data-expanded', this.#open);
    this.#activate(active);
  }

  close(): void {
    this.show([], '');
  }

  get active(): number {
    return this.#active;
  }

  #render({ name, color, note }: Suggestion, place: number): HTMLElement {
    const option = Object.assign(createPart('div', 'search-result'), { id: `search-result-${place}`, role: 'option' });
    option.appendChild(document.createElement('i')).style.background = color;
    option.append(Object.assign(document.createElement('bdi'), { textContent: name }));
    if (note) option.append(Object.assign(document.createElement('small'), { textContent: note }));
    option.addEventListener('click', () => this.listener.choose(place));
    option.addEventListener('pointermove', () => this.#activate(place));
    return option;
  }

  #activate(place: number): void {
    const options = [...this.#list.children];
    this.#active = place;
    options.forEach((option, i) => (option.ariaSelected = String(i === place)));
    if (options[place]) this.input.setAttribute('aria-activedescendant', options[place].id);
    else this.input.removeAttribute('aria-activedescendant');
  }

  /** Returns whether the key was used. */
  press(key: string): boolean {
    const { input, listener } = this;
    const options = this.#list.children;
    if (!input.value) return false;
    if (key === 'Escape') {
      if (this.#open) this.close();
      else {
        input.value = '';
        listener.search();
      }
    } else if (key === 'Enter') {
      if (!this.#open) listener.search();
      if (options.length) listener.choose(this.#active);
    } else if (key !== 'ArrowDown' && key !== 'ArrowUp') return false;
    else if (!options.length) listener.search();
    else {
      this.#activate((this.#active + (key === 'ArrowDown' ? 1 : options.length - 1)) % options.length);
      options[this.#active].scrollIntoView({ block: 'nearest' });
    }
    return true;
  }
}
