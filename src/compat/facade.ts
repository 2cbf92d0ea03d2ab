import { contextOf, type Context } from '../element/context.js';
import { OPTIONS, type OptionName } from '../element/options/index.js';
import { CALLBACK_NAMES, CallbackRelay, type CallbackName } from './callbacks.js';
import { markClickable } from './cursor.js';
import { DATA_SETTINGS, DataFeed } from './data-feed.js';
import { defaultSettings, type SettingName, type Settings } from './defaults.js';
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
  readonly #context: Context = contextOf(this.host);
  readonly feed = new DataFeed(this.#context, this.settings);
  readonly #callbacks = new CallbackRelay(this.#context, this.settings);
  #defaults = defaultSettings();

  constructor() {
    const { layout, style, view, signals } = this.#context;
    layout.engine.classic = layout.engine.lockstep = true;
    style.hidesLinksOfHiddenNodes = false;
    view.camera.following = false;
    this.host.showPointerCursor = false;
    showHtmlLabels(this.host, this.settings);
    markClickable(this.#context, this.settings);
    signals.on('before-paint', () => this.host.redraw());
    this.reset();
  }

  reset(): void {
    this.#defaults = defaultSettings();
    for (const name of Object.keys(this.#defaults)) this.set(name as SettingName, undefined);
  }

  set(name: SettingName, value: unknown): void {
    const { settings, host } = this;
    settings[name] = value === undefined ? this.#defaults[name] : value;
    if (CALLBACK_NAMES.includes(name as CallbackName)) this.#callbacks.changed(name as CallbackName);
    else if (GESTURES.has(name)) {
      for (const gesture of ['enableZoomInteraction', 'enablePanInteraction']) {
        Object.assign(host, {
          [gesture]: (settings.enableZoomPanInteraction && settings[gesture as OptionName]) || false,
        });
      }
    } else if (!DATA_SETTINGS.has(name) && !READ_ON_HOVER.has(name)) {
      Object.assign(host, { [name]: settings[name] ?? turnedOff(name as OptionName) });
    }
    if (DATA_SETTINGS.has(name) || name.startsWith('dag')) this.feed.schedule();
    this.#context.problems.forgive(name);
    // Setting an option to its own value is how programs ask for a frame.
    this.#context.frames.repaint();
  }
}
