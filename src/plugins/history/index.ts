import { flag, type PluginEntry, type ValuesOf } from '../../plugin.js';

export interface Events {
  /** A step was made, undone or redone, or the history was cleared. */
  'history-change': { canUndo: boolean; canRedo: boolean };
}

export interface Members {
  /** Whether `undo()` has a step to take back. */
  readonly canUndo: boolean;
  /** Whether `redo()` has a step to make again. */
  readonly canRedo: boolean;
  /** Takes the last step back, with its picture. Resolves to whether there was one. */
  undo(): Promise<boolean>;
  /** Makes the last step that was undone again. Resolves to whether there was one. */
  redo(): Promise<boolean>;
}

export class HistoryOptions {
  /** Lets the user undo edits, drags, expansions, hiding and collapsing. `editable` turns it on. */
  history = flag(false, 'paint');
}

export type Options = ValuesOf<HistoryOptions>;

/**
 * @csspart history - The box with the buttons `undo` and `redo`.
 * @csspart button - Any button of the history, the timeline or the filters.
 */
export const entry: PluginEntry<Options> = {
  name: 'history',
  options: new HistoryOptions(),
  methods: ['undo', 'redo'],
  getters: { canUndo: false, canRedo: false },
  isWanted: (o) => o.history,
};
