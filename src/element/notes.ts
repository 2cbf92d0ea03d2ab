import type { Plugin, PluginHost, PluginInstance, Remove } from '../core/contract.js';
import { createIcon, createPart, css } from '../core/dom.js';
import type { Problems } from '../core/problems.js';
import { sameItems } from '../graph/same-items.js';

const ICON = 'M8 1.5a6.5 6.5 0 1 0 .01 0M8 7.5V11M8 5v.01';

const styles = css`
  .notes {
    display: flex;
    gap: 8px;
    align-items: start;
    min-width: 200px;
    max-width: 440px;
    padding-block: 0;
    padding-inline: 9px 0;
    font-size: 12px;
  }
  .notes > svg {
    margin-top: 7px;
    opacity: 0.6;
  }
  .notes > div {
    flex: auto;
    min-width: 0;
    padding-block: 7px;
    overflow-wrap: anywhere;
  }
  .note + .note {
    margin-top: 4px;
  }
  .notes-close {
    position: sticky;
    top: 0;
    flex: none;
    width: 30px;
    height: 30px;
    padding: 0;
    border: 0;
    border-radius: 7px;
    background: none;
    color: inherit;
    font: inherit;
    font-size: 17px;
    line-height: 1;
    cursor: pointer;
  }
  .notes-close:focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: -2px;
  }
  @media (pointer: coarse) {
    .notes-close {
      width: 40px;
      height: 40px;
    }
    .notes > :is(svg, div) {
      margin-block: 5px;
    }
    .notes > svg {
      margin-top: 12px;
    }
  }
`;

/** Tells whoever looks at the picture what was left out of the data, or guessed. */
class Notes implements PluginInstance {
  readonly #panel = createPart('div', 'notes panel');
  readonly #list = document.createElement('div');
  readonly #close = createPart('button', 'notes-close');
  #messages: string[] = [];
  #removePanel?: Remove;
  /** A live region announces only what comes after it is in the document, so the text waits for a frame. */
  #isArriving = false;

  constructor(
    private readonly host: PluginHost,
    private readonly problems: Problems,
  ) {
    this.#panel.append(createIcon(ICON), this.#list, this.#close);
    this.#panel.role = 'group';
    Object.assign(this.#panel.dataset, { layout: 'bar', essential: '', icon: ICON });
    this.#list.role = 'status';
    Object.assign(this.#close, { type: 'button', textContent: '×' });
    this.#close.addEventListener('click', () => this.#dismiss());
    host.addStyles(styles);
    host.on('graph', ({ replaced }) => replaced && problems.dismissed.clear());
    host.on('frame', () => {
      if (this.#isArriving) this.#render(false);
      this.#follow();
    });
    host.waitWhile(() => this.#isArriving && !host.paused, 'motion');
  }

  update(): void {
    const { translate } = this.host;
    this.#panel.ariaLabel = translate('notes', 'Notes on the data');
    this.#close.title = this.#close.ariaLabel = translate('dismiss', 'Dismiss');
    // New data has cleared the notes, and its own come once their events have been dispatched.
    if (!this.#removePanel) this.#follow();
  }

  #follow(): void {
    const { notes = [], dismissed } = this.problems;
    const messages = [...new Set(notes.flatMap(({ code, message }) => (dismissed.has(code) ? [] : message)))];
    if (sameItems(messages, this.#messages)) return;
    this.#messages = messages;
    this.#render(messages.length > 0 && !this.#removePanel && !this.host.paused);
    if (messages.length) this.#removePanel ??= this.host.addPanel(this.#panel, 'bottom-left');
    else this.#removePanel = void this.#removePanel?.();
  }

  #render(isArriving: boolean): void {
    this.#isArriving = isArriving;
    this.#list.style.visibility = isArriving ? 'hidden' : '';
    const noteOf = (textContent: string): HTMLElement =>
      Object.assign(createPart('div', 'note'), { textContent, dir: 'auto' });
    this.#list.replaceChildren(...this.#messages.map(noteOf));
  }

  #dismiss(): void {
    const { notes = [], dismissed } = this.problems;
    for (const { code } of notes) dismissed.add(code);
    this.host.stage.canvas.focus({ preventScroll: true });
    this.#follow();
  }
}

export function notesPlugin(problems: Problems): Plugin {
  return { name: 'data-notes', setup: (host) => new Notes(host, problems) };
}
