import {
  buttonStyles,
  createButton,
  createPart,
  css,
  isShortcutFor,
  speaker,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Remove,
} from '../../plugin.js';
import { History } from './history.js';
import type { Events, Options } from './index.js';

const KEYS = { 'mod+z': 'undo', 'mod+shift+z': 'redo', 'ctrl+y': 'redo' } as const;
const ICONS = {
  undo: 'M5.5 3 2.5 6l3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9',
};

const styles = css`
  .history {
    display: flex;
    padding: 2px;
  }
`;

/** Connects the history to the element: its methods and its event, the keys, two buttons, and drags. */
class HistoryFeature implements PluginInstance {
  readonly #history: History;
  readonly #say: (text: string) => void;
  #buttons?: Record<'panel' | 'undo' | 'redo', HTMLElement>;
  #removers: Remove[] = [];
  #isReportDue = false;

  constructor(private readonly host: PluginHost<Options>) {
    this.#history = new History(host, () => this.#changed());
    this.#say = speaker(host);
  }

  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  undo(): boolean {
    return this.#history.undo();
  }

  redo(): boolean {
    return this.#history.redo();
  }

  /** A call of a method sets the plug-in up for good, so it follows its option itself. */
  update(): void {
    const { host } = this;
    this.#history.update();
    if (!host.options.history) {
      this.#history.clear();
      for (const remove of this.#removers.splice(0)) remove();
    } else if (!this.#removers.length) {
      this.#removers = [host.provide('history', this.#history), ...(host.hasScreen ? this.#addControls() : [])];
    }
    this.#showButtons();
  }

  #addControls(): Remove[] {
    const { host } = this;
    const history = this.#history;
    const panel = createPart('div', 'history panel');
    const [undo, redo] = (['undo', 'redo'] as const).map((way) =>
      createButton(host, way, panel, () => this.#travel(way), ICONS[way]),
    );
    this.#buttons = { panel, undo, redo };
    panel.role = 'group';
    panel.dataset.icon = ICONS.undo;
    const listening = new host.stage.window.AbortController();
    this.#listen(listening.signal);
    host.signal.addEventListener('abort', () => listening.abort());
    const help = (): string =>
      host.translate('undoKeyHelp', 'Ctrl+Z undoes, and Ctrl+Shift+Z redoes. On a Mac it is Command.');
    return [
      () => listening.abort(),
      host.addStyles(buttonStyles + styles),
      host.addPanel(panel, 'top-right'),
      ...Object.entries(KEYS).map(([key, way], i) =>
        host.addKey({ key, help: i ? undefined : help, run: () => this.#travel(way) }),
      ),
      host.on('drop', () => history.dropped()),
    ];
  }

  #listen(signal: AbortSignal): void {
    const { element, stage } = this.host;
    const history = this.#history;
    const options = { capture: true, signal };
    // Before any gesture takes the press.
    stage.canvas.addEventListener('pointerdown', () => history.pressed(), options);
    element.addEventListener('group-drag-end', () => history.dropped(), options);
    // The clicks of a double click on the legend are one gesture.
    stage.root.addEventListener(
      'click',
      ({ detail, target }) => {
        const isOnLegend = (target as Element).closest('.legend');
        history.gesture = !isOnLegend ? undefined : detail > 1 ? history.gesture : {};
      },
      options,
    );
    for (const type of ['keydown', 'pointerleave'])
      stage.root.addEventListener(type, () => (history.gesture = undefined), { signal });
    // The canvas has its keys already, and a text box has an undo of its own.
    stage.root.addEventListener(
      'keydown',
      (event) => {
        const target = event.target as HTMLElement;
        const isTaken =
          event.defaultPrevented ||
          target === stage.canvas ||
          target.isContentEditable ||
          target.matches('textarea, input:not([type=checkbox])');
        const [, way] = Object.entries(KEYS).find(([key]) => isShortcutFor(key, event)) ?? [];
        if (way && !isTaken && this.#travel(way)) event.preventDefault();
      },
      { signal },
    );
  }

  #travel(way: 'undo' | 'redo'): boolean {
    const { translate } = this.host;
    const hasMoved = this.#history[way]();
    if (hasMoved) this.#say(way === 'undo' ? translate('undone', 'Undone') : translate('redone', 'Redone'));
    return hasMoved;
  }

  #changed(): void {
    this.#showButtons();
    if (this.#isReportDue) return;
    this.#isReportDue = true;
    // This may be the middle of an update, which a listener must not see half done.
    queueMicrotask(() => {
      this.#isReportDue = false;
      this.host.emit('history-change', {
        canUndo: this.canUndo,
        canRedo: this.canRedo,
      } satisfies Events['history-change']);
    });
  }

  #showButtons(): void {
    if (!this.#buttons) return;
    const { translate } = this.host;
    const { panel, undo, redo } = this.#buttons;
    const name = translate('history', 'History');
    if (panel.ariaLabel !== name) panel.ariaLabel = name;
    for (const [button, label, isOn] of [
      [undo, translate('undo', 'Undo'), this.canUndo],
      [redo, translate('redo', 'Redo'), this.canRedo],
    ] as const) {
      if (button.title !== label) button.title = button.ariaLabel = label;
      button.ariaDisabled = String(!isOn);
    }
  }
}

export default { name: 'history', setup: (host) => new HistoryFeature(host) } satisfies Plugin<Options>;
