import type { NodeId } from '../../graph/types.js';
import type { Context } from '../context.js';

export interface SavedLayout {
  version: 1;
}

export class SavedLayoutController {
  constructor(readonly context: Context) {}

  get(): SavedLayout {
    throw new Error('getLayout() is not built yet.');
  }

  set(saved: SavedLayout | string): void {
    throw new Error(`setLayout() is not built yet: ${saved}`);
  }

  unpin(ids?: NodeId | readonly NodeId[]): void {
    throw new Error(`unpin() is not built yet: ${ids}`);
  }
}
