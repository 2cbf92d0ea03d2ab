import { LitElement } from 'lit';
import { contextOf } from './context.js';
import { attributeOf, OPTION_NAMES, type OptionName } from './options/index.js';

const OPTION_OF_ATTRIBUTE = new Map<string | false, OptionName>(OPTION_NAMES.map((name) => [attributeOf(name), name]));
OPTION_OF_ATTRIBUTE.delete(false);

function setOption(host: LitElement, name: OptionName, value: unknown): void {
  if (contextOf(host).optionStore.set(name, value)) host.requestUpdate();
}

/**
 * Gives each option its property and attribute. Lit's own reactive properties hold values from before an upgrade back
 * until the first update, when they would overwrite newer ones, and methods need them sooner.
 */
export class OptionHost extends LitElement {
  static {
    for (const name of OPTION_NAMES) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        enumerable: true,
        get(this: OptionHost): unknown {
          return contextOf(this).options[name];
        },
        set(this: OptionHost, value: unknown) {
          setOption(this, name, value);
        },
      });
    }
  }

  static override get observedAttributes(): string[] {
    return [...(super.observedAttributes ?? []), ...(OPTION_OF_ATTRIBUTE.keys() as Iterable<string>)];
  }

  /** The attributes that an upgrade is about to report, though a property has overridden them. */
  readonly #overridden = new Set<string>();

  constructor() {
    super();
    for (const name of OPTION_NAMES.filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      setOption(this, name, value);
      const attribute = attributeOf(name);
      if (attribute && this.hasAttribute(attribute)) this.#overridden.add(attribute);
    }
  }

  override attributeChangedCallback(attribute: string, old: string | null, text: string | null): void {
    const name = OPTION_OF_ATTRIBUTE.get(attribute);
    if (!name) super.attributeChangedCallback(attribute, old, text);
    else if (!this.#overridden.delete(attribute)) setOption(this, name, text);
  }
}
