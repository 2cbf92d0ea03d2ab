import { LitElement, type CSSResultOrNative, type PropertyValues } from 'lit';
import { GraphView } from '../core/graph-view.js';
import { KeyboardController } from '../core/keyboard.js';
import { SourceController } from '../core/source.js';
import { PositionMemory } from '../layout/memory.js';
import { PLUGINS } from '../plugins/registry.js';
import { VueBindings, warnOfStringified } from './bindings.js';
import { attributeOf, OPTION_NAMES, OPTIONS, type OptionName } from './options.js';
import { readFile } from './read-file.js';

const OPTION_OF_ATTRIBUTE = new Map<string | false, OptionName>(OPTION_NAMES.map((name) => [attributeOf(name), name]));
OPTION_OF_ATTRIBUTE.delete(false);

/** Holds a function that returns the view. Unlike a private field or a WeakMap, that also works through a `Proxy`. */
const VIEW = Symbol('view');

/** The view that an element runs. It is not public. */
export function viewOf(element: HTMLElement): GraphView {
  return (element as unknown as Record<symbol, () => GraphView>)[VIEW]();
}

/** One serves all elements, because Vue binds one value at a time. */
const vue = new VueBindings();

function cssTextOf(styles: CSSResultOrNative): string {
  return 'cssText' in styles ? styles.cssText : Array.from(styles.cssRules, (rule) => rule.cssText).join('\n');
}

/**
 * Connects an element to its view, and gives each option a property and an attribute. Lit's own reactive properties hold
 * values from before an upgrade back until the first update, when they would overwrite newer ones.
 */
export class OptionHost extends LitElement {
  static {
    const define = (name: string, descriptor: PropertyDescriptor & ThisType<OptionHost>): void =>
      void Object.defineProperty(this.prototype, name, { configurable: true, ...descriptor });
    for (const name of OPTION_NAMES) {
      define(name, {
        enumerable: true,
        get() {
          vue.read(name);
          return viewOf(this).options.values[name];
        },
        set(value: unknown) {
          viewOf(this).options.set(name, vue.assigned(name, value));
        },
      });
    }
    for (const { name: plugin, methods = [], getters = {} } of PLUGINS) {
      for (const name of methods) {
        define(name, {
          writable: true,
          async value(...values: unknown[]) {
            return (await viewOf(this).flush().plugins.load(plugin))[name](...values);
          },
        });
      }
      for (const [name, fallback] of Object.entries(getters)) {
        define(name, {
          get() {
            return viewOf(this).flush().plugins.instance(plugin)?.[name] ?? fallback;
          },
        });
      }
    }
  }

  static override get observedAttributes(): string[] {
    return [...(super.observedAttributes ?? []), ...(OPTION_OF_ATTRIBUTE.keys() as Iterable<string>)];
  }

  /** The attributes that an upgrade is about to report, though a property has overridden them. */
  readonly #overridden = new Set<string>();

  constructor() {
    super();
    const { elementStyles } = this.constructor as typeof OptionHost;
    const view = new GraphView(this, {
      options: OPTIONS,
      plugins: PLUGINS,
      loadKeyboard: (use) => use(KeyboardController),
      createSource: (parts) => new SourceController(parts, readFile),
    });
    view.layout.engine.memory = new PositionMemory();
    Object.defineProperty(this, VIEW, { value: () => view, configurable: true });
    view.stage.styles.setBase(elementStyles.map(cssTextOf).join('\n'));
    for (const name of OPTION_NAMES.filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      view.options.set(name, value);
      const attribute = attributeOf(name);
      if (attribute && this.hasAttribute(attribute)) this.#overridden.add(attribute);
    }
  }

  override attributeChangedCallback(attribute: string, old: string | null, text: string | null): void {
    const name = OPTION_OF_ATTRIBUTE.get(attribute);
    if (!name) super.attributeChangedCallback(attribute, old, text);
    else if (!this.#overridden.delete(attribute)) viewOf(this).options.set(name, text);
  }

  override get tagName(): string {
    vue.readTagName();
    return Reflect.get(Element.prototype, 'tagName', VIEW in this ? viewOf(this).element : this);
  }

  override removeAttribute(name: string): void {
    const { options, element } = viewOf(this);
    if (vue.removed(name)) options.set(name, undefined);
    super.removeAttribute.call(element, name);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    viewOf(this).connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    viewOf(this).disconnect();
  }

  /** Lit's style sheets belong to the first document, so the view adopts the styles itself. */
  protected override createRenderRoot(): ShadowRoot {
    return this.shadowRoot ?? this.attachShadow((this.constructor as typeof OptionHost).shadowRootOptions);
  }

  protected override update(changed: PropertyValues): void {
    const view = viewOf(this);
    // Before the render, so that the change of status needs no second one.
    view.source!.readInline();
    super.update(changed);
    if (this.hasUpdated) return;
    const textOnly = (name: OptionName): boolean =>
      typeof view.options.values[name] === 'string' || !view.options.isGiven(name);
    warnOfStringified(this, OPTION_NAMES.filter(textOnly), view.problems);
    view.rendered();
  }
}
