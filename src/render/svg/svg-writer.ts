import { attributeText, type Attributes } from '../xml.js';

/** Collects markup. Neighbours that share their style go in one group, which states that style once. */
export class SvgWriter {
  readonly #ids = new Map<string, string>();
  readonly #definitions: string[] = [];
  readonly #behind: string[] = [];
  readonly #body: string[] = [];
  #run: string[] = [];
  #runStyle = '';
  /** Several exports may be pasted into one page, so ids come from the content, not from a count. */
  readonly #taken = new Set<string>();

  /** Puts an element among the definitions, once. Returns its id. */
  define(markup: string): string {
    let id = this.#ids.get(markup);
    if (id) return id;
    let hash = 0;
    for (let i = 0; i < markup.length; i++) hash = (Math.imul(hash, 31) + markup.charCodeAt(i)) >>> 0;
    while (this.#taken.has((id = `d${hash.toString(36)}`))) hash++;
    this.#taken.add(id);
    this.#ids.set(markup, id);
    this.#definitions.push(insertAttributes(markup, ` id="${id}"`));
    return id;
  }

  /** `style` is inherited. Each of `wrappers`, from the inside out, makes a group around this element alone. */
  add(markup: string, style: Attributes, wrappers: readonly Attributes[], behind: boolean): void {
    const styleText = attributeText(style);
    const isPlain = !wrappers.length && !behind;
    if (!isPlain || styleText !== this.#runStyle) this.#endRun();
    this.#runStyle = styleText;
    if (isPlain) return void this.#run.push(markup);
    const wrap = (inner: string, wrapper: Attributes): string => `<g${attributeText(wrapper)}>${inner}</g>`;
    (behind ? this.#behind : this.#body).push(wrappers.reduce(wrap, insertAttributes(markup, styleText)));
  }

  toString(): string {
    this.#endRun();
    const definitions = this.#definitions.length ? [`<defs>${this.#definitions.join('\n')}</defs>`] : [];
    return [...definitions, ...this.#behind.toReversed(), ...this.#body].join('\n');
  }

  #endRun(): void {
    const [run, style] = [this.#run, this.#runStyle];
    if (!run.length) return;
    this.#body.push(run.length > 1 ? `<g${style}>${run.join('')}</g>` : insertAttributes(run[0], style));
    this.#run = [];
  }
}

function insertAttributes(markup: string, text: string): string {
  const end = markup.search(/[ />]/);
  return markup.slice(0, end) + text + markup.slice(end);
}
