import type { NodeId } from '../../graph/types.js';
import { flag, json, type Option } from './option.js';

export class NavigationOptions {
  /** Lets the user select nodes. */
  selectable = flag(false, 'paint');
  /** The ids of the selected nodes. */
  selection = { ...json('paint'), default: Object.freeze([]) } as Option<readonly NodeId[]>;
  /** Shows a small map of the whole graph. */
  minimap = flag(false, 'paint');
  /** Shows buttons that zoom in, zoom out and fit. */
  controls = flag(false, 'paint');
}
