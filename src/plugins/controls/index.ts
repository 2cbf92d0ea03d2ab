import { flag, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class ControlOptions {
  /** Shows buttons that zoom in, zoom out and fit. */
  controls = flag(false, 'paint');
}

export type Options = ValuesOf<ControlOptions>;

/**
 * @csspart controls - The box of buttons.
 * @csspart control - Each button. They are also `zoom-in`, `zoom-out` and `zoom-fit`.
 */
export const entry: PluginEntry<Options> = {
  name: 'controls',
  options: new ControlOptions(),
  isWanted: (o) => o.controls,
  needsScreen: true,
};
