import type { LiveNode, Point } from '../../graph/types.js';
import type { Drag, Press } from '../../interaction/press-tracker.js';
import type { Context } from '../context.js';

/** Drags nodes, by pinning them to the pointer. */
export class DragController {
  active = false;
  /** The nodes that move when this one is dragged. */
  companionsOf: (node: LiveNode) => readonly LiveNode[] = (node) => [node];

  constructor(private readonly context: Context) {
    context.pointer.claims.push((press) => {
      const node = press.pick?.node;
      return node && context.options.enableNodeDrag ? this.#drag(node, press) : null;
    });
  }

  #drag(node: LiveNode, press: Press): Drag {
    const { context } = this;
    const { viewport, layout, view, options } = context;
    const exists = (): boolean => context.flush().data.graph.hasNode(node);
    const grip = viewport.toGraph(press.point.x, press.point.y);
    const start = { x: node.x, y: node.y };
    const moving = this.companionsOf(node).map((item) => ({ item, x: item.x, y: item.y, fx: item.fx, fy: item.fy }));
    let travelled: Point = { x: 0, y: 0 };

    return {
      move: (point) => {
        if (!exists()) return;
        this.active = view.frozen = true;
        const pointer = viewport.toGraph(point.x, point.y);
        const before = travelled;
        travelled = { x: pointer.x - grip.x, y: pointer.y - grip.y };
        for (const { item, x, y } of moving) {
          item.fx = item.x = x + travelled.x;
          item.fy = item.y = y + travelled.y;
        }
        layout.hold(true);
        context.emit('node-drag', { node, translate: { x: travelled.x - before.x, y: travelled.y - before.y } });
        layout.nodesMoved();
      },
      end: () => {
        this.active = false;
        for (const { item, fx, fy } of options.pinOnDrag ? [] : moving) {
          // A node that was pinned stays pinned, at its new place.
          if (fx == null) item.fx = undefined;
          if (fy == null) item.fy = undefined;
        }
        layout.hold(false);
        if (exists()) context.emit('node-drag-end', { node, translate: { x: node.x - start.x, y: node.y - start.y } });
        layout.nodesMoved();
      },
    };
  }
}
