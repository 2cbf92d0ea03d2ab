import type { NodeId } from '../../graph/types.js';
import type { Context } from '../context.js';

export class FocusController {
  constructor(readonly context: Context) {}

  focusNode(id: NodeId, ms: number): void {
    const node = this.context.data.store.byId.find(id);
    if (node) this.context.view.moveTo({ x: node.x, y: node.y }, ms);
  }
}
