import { LitElement, type CSSResultOrNative, type PropertyValues } from 'lit';
import { builtInMembers } from '../core/members.js';
import { attributeName } from '../core/options/option.js';
import type { Pipeline } from '../core/pipeline.js';
import { readFile } from '../core/read-file.js';
import type { Download } from '../core/download.js';
import { PositionMemory } from '../layout/memory.js';
import { OPTION_NAMES, OPTIONS, type OptionName } from '../plugins/built-in.js';
import { PLUGINS } from '../plugins/registry.js';
import { ELEMENT_CONVENTIONS } from '../style/conventions.js';
import { GraphView } from '../view/graph-view.js';
import { KeyboardController } from '../view/keyboard.js';
import { VueBindings, warnOfStringified } from './bindings.js';
import { readInline, watchInline } from './inline-data.js';
import { downloadInPage } from './page-download.js';
import { notesEntry } from './status-template.js';
import { exposeOnElement } from './plugin-members.js';

const attributeOf = (name: OptionName): string | false => attributeName(name, OPTIONS[name]);

const OPTION_OF_ATTRIBUTE = new Map<string | false, OptionName>(OPTION_NAMES.map((name) => [attributeOf(name), name]));
OPTION_OF_ATTRIBUTE.delete(false);

/** Holds a function that returns the view. Unlike a private field or a WeakMap, that also works through a `Proxy`. */
const VIEW = Symbol('view');

/** The view that an element runs. It is not public. */
export function viewOf(element: HTMLElement): GraphView {
  return (element as unknown as Record<symbol, () => GraphView>)[VIEW]();
}

export function pipelineOf(element: HTMLElement): Pipeline {
  return viewOf(element).pipeline;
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
    for (const name of OPTION_NAMES) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        enumerable: true,
        get() {
          vue.read(name);
          return pipelineOf(this).options.values[name];
        },
        set(value: unknown) {
          pipelineOf(this).options.set(name, vue.assigned(name, value));
        },
      });
    }
    Object.defineProperties(this.prototype, builtInMembers(PLUGINS, pipelineOf));
  }

  static override get observedAttributes(): string[] {
    return [...(super.observedAttributes ?? []), ...(OPTION_OF_ATTRIBUTE.keys() as Iterable<string>)];
  }

  /** The attributes that an upgrade is about to report, though a property has overridden them. */
  readonly #overridden = new Set<string>();

  constructor() {
    super();
    const { elementStyles } = this.constructor as typeof OptionHost;
    const download: Download = (file, watcher) => downloadInPage(file, watcher, view.stage.window);
    const view: GraphView = new GraphView(this, {
      options: OPTIONS,
      plugins: [...PLUGINS, notesEntry(() => view.pipeline.problems)],
      conventions: ELEMENT_CONVENTIONS,
      expose: (plugin) => exposeOnElement(this, view.pipeline, plugin),
      readFile: (origin, options) => readFile(origin, options, download),
      requestUpdate: () => this.requestUpdate(),
      keyboard: () => KeyboardController,
    });
    view.pipeline.layout.engine.memory = new PositionMemory(view.pipeline.data.store.live);
    Object.defineProperty(this, VIEW, { value: () => view, configurable: true });
    view.stage.styles.setBase(elementStyles.map(cssTextOf).join('\n'));
    for (const name of OPTION_NAMES.filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      view.pipeline.options.set(name, value);
      const attribute = attributeOf(name);
      if (attribute && this.hasAttribute(attribute)) this.#overridden.add(attribute);
    }
  }

  override attributeChangedCallback(attribute: string, old: string | null, text: string | null): void {
    const name = OPTION_OF_ATTRIBUTE.get(attribute);
    if (!name) super.attributeChangedCallback(attribute, old, text);
    else if (!this.#overridden.delete(attribute)) pipelineOf(this).options.set(name, text);
  }

  override get tagName(): string {
    vue.readTagName();
    return Reflect.get(Element.prototype, 'tagName', VIEW in this ? viewOf(this).element : this);
  }

  override removeAttribute(name: string): void {
    const { pipeline, element } = viewOf(this);
    if (vue.removed(name)) pipeline.options.set(name, undefined);
    super.removeAttribute.call(element, name);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const view = viewOf(this);
    view.connect();
    watchInline(this, view.pipeline, view.stage.connection!);
    view.pipeline.source!.resume();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    viewOf(this).disconnect();
    // An element that is only being moved is connected again by then.
    queueMicrotask(() => this.isConnected || pipelineOf(this).source!.interrupt());
  }

  /** Lit's style sheets belong to the first document, so the view adopts the styles itself. */
  protected override createRenderRoot(): ShadowRoot {
    return this.shadowRoot ?? this.attachShadow((this.constructor as typeof OptionHost).shadowRootOptions);
  }

  protected override update(changed: PropertyValues): void {
    const view = viewOf(this);
    // Before the render, so that the change of status needs no second one.
    readInline(this, view.pipeline);
    super.update(changed);
    if (this.hasUpdated) return;
    const textOnly = (name: OptionName): boolean =>
      typeof view.pipeline.options.values[name] === 'string' || !view.pipeline.options.isGiven(name);
    warnOfStringified(this, OPTION_NAMES.filter(textOnly), view.pipeline.problems);
    view.rendered();
  }
}
