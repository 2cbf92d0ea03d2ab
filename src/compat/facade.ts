import type { GraphView } from '../core/graph-view.js';
import { viewOf } from '../element/option-host.js';
import { OPTIONS, type OptionName } from '../element/options.js';
import { PLAIN_D3 } from '../layout/strategy.js';
import { CallbackRelay, isCallback } from './callbacks.js';
import { markClickable } from './cursor.js';
import { DATA_SETTINGS, DataFeed } from './data-feed.js';
import { peerDefaults, SETTING_NAMES, type SettingName, type Settings } from './defaults.js';
import { Host } from './host.js';
import { showHtmlLabels } from './labels.js';

const GESTURES = new Set<SettingName>(['enableZoomInteraction', 'enablePanInteraction', 'enableZoomPanInteraction']);
/** Looked up when they are needed, so the element never gets them. */
const READ_ON_HOVER = new Set<SettingName>(['nodeLabel', 'linkLabel', 'showPointerCursor']);

const noValue = (): null => null;

/** The element takes null for its default. In `force-graph` null turns an option off. */
function turnedOff(name: OptionName): unknown {
  const option = OPTIONS[name];
  if (typeof option.default === 'boolean') return false;
  return option.default !== undefined && option.convert(noValue) === noValue ? noValue : undefined;
}

/** Keeps the settings as the caller gave them, and makes one element act on them with the habits of `force-graph`. */
export class Facade {
  readonly host = Host.create();
  readonly settings = {} as Settings;
  readonly #graphView: GraphView = viewOf(this.host);
  readonly feed = new DataFeed(this.#graphView, this.settings);
  readonly #callbacks = new CallbackRelay(this.#graphView, this.settings);
  /** What the element made of each option that it was given. */
  readonly #passed = new Map<SettingName, unknown>();
  #defaults: Partial<Settings> = {};

  constructor() {
    const { layout, style, view, plugins } = this.#graphView;
    layout.engine.strategy = PLAIN_D3;
    style.hidesLinksOfHiddenNodes = style.refined = false;
    view.camera.following = false;
    this.host.showPointerCursor = false;
    showHtmlLabels(this.host, this.settings);
    plugins.addPermanent({
      name: 'compat',
      setup: (host) => {
        markClickable(host, this.settings);
        host.on('beforePaint', () => {
          this.feed.checkLengths();
          layout.nodesMoved();
          style.invalidateAccessors();
        });
      },
    });
    // Each step of a drag starts the count of `cooldownTicks` again.
    this.host.addEventListener('node-drag', () => layout.reheat(0));
    this.reset();
  }

  reset(): void {
    this.#defaults = peerDefaults();
    for (const name of SETTING_NAMES) this.set(name, undefined);
  }

  get(name: SettingName): unknown {
    // The element changes some options itself, such as `selection`.
    const value = this.host[name as OptionName];
    return this.#passed.has(name) && this.#passed.get(name) !== value ? value : this.settings[name];
  }

  set(name: SettingName, given: unknown): void {
    const { problems, tooltip, frames } = this.#graphView;
    const value = given === undefined ? this.#defaults[name] : given;
    this.settings[name] = value === undefined ? (OPTIONS[name as OptionName]?.default ?? null) : value;
    if (isCallback(name)) this.#callbacks.changed(name);
    else if (GESTURES.has(name)) this.#passGestures();
    else if (!DATA_SETTINGS.has(name) && !READ_ON_HOVER.has(name)) this.#pass(name as OptionName, value);
    if (DATA_SETTINGS.has(name) || name.startsWith('dag')) this.feed.schedule();
    problems.clearError(name);
    tooltip.invalidate();
    // Setting an option to its own value is how programs ask for a frame.
    frames.repaint();
  }

  #pass(name: OptionName, value: unknown): void {
    Object.assign(this.host, { [name]: value === null ? turnedOff(name) : value });
    this.#passed.set(name, this.host[name]);
  }

  #passGestures(): void {
    const { settings, host } = this;
    for (const name of ['enableZoomInteraction', 'enablePanInteraction'] as const) {
      Object.assign(host, { [name]: (settings.enableZoomPanInteraction && settings[name]) || false });
    }
  }
}
