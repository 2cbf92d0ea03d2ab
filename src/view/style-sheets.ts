const BASE = Symbol('base');

/** The CSS of a shadow root. A constructed sheet belongs to one document, so each document gets its own. */
export class StyleSheets {
  readonly #texts = new Map<unknown, string>([[BASE, '']]);
  #sheets = new Map<unknown, CSSStyleSheet>();
  #document?: Document;

  constructor(private readonly element: HTMLElement) {}

  /** Sets the CSS that comes before all other. */
  setBase(text: string): void {
    this.set(BASE, text);
  }

  /** Adds, replaces or, without `text`, removes the CSS under a key. */
  set(key: unknown, text?: string): void {
    if (text === this.#texts.get(key)) return;
    if (text === undefined) this.#texts.delete(key);
    else this.#texts.set(key, text);
    const sheet = this.#sheets.get(key);
    if (sheet && text !== undefined) sheet.replaceSync(text);
    else this.apply();
  }

  /** Call when the element has been added to a document. */
  apply(): void {
    const { shadowRoot: root, ownerDocument } = this.element;
    const Sheet = ownerDocument.defaultView?.CSSStyleSheet;
    // Simulated DOMs have no constructed sheets, and draw nothing.
    if (!root?.adoptedStyleSheets || !Sheet?.prototype.replaceSync) return;
    const own = new Set(this.#sheets.values());
    const reusable = this.#document === ownerDocument ? this.#sheets : undefined;
    [this.#sheets, this.#document] = [new Map(), ownerDocument];
    for (const [key, text] of this.#texts) {
      const sheet = reusable?.get(key) ?? new Sheet();
      if (!reusable?.has(key)) sheet.replaceSync(text);
      this.#sheets.set(key, sheet);
    }
    root.adoptedStyleSheets = [...this.#sheets.values(), ...root.adoptedStyleSheets.filter((sheet) => !own.has(sheet))];
  }
}
