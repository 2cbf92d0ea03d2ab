import { choice, type PluginEntry, type ValuesOf } from '../../plugin.js';

export class PositionOptions {
  /**
   * Pins nodes where the data places them, at a readable scale. `scaled` reads `x` and `y` in any unit; `geographic`
   * reads longitude and latitude, with north up.
   */
  positions = choice(['scaled', 'geographic'], undefined, 'paint', 'scaled');
}

export type Options = ValuesOf<PositionOptions>;

export const entry: PluginEntry<Options> = {
  name: 'positions',
  options: new PositionOptions(),
  isWanted: (o) => o.positions,
  affectsLayout: true,
};
