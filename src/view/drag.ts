import type { Pipeline } from '../core/pipeline.js';
import type { LiveNode, Point } from '../graph/types.js';
import type { Drag, Press } from '../interaction/press-tracker.js';

/** Drags nodes, by pinning them to the pointer. */
export class DragController {
  active = false;

  constructor(private readonly pipeline: Pipeline) {}

  /** Takes a press that is on a node. */
  claim(press: Press): Drag | null {
    const node = press.pick?.node;
    return node && this.pipeline.options.values.enableNodeDrag ? this.#drag(node, press) : null;
  }

  #drag(node: LiveNode, press: Press): Drag {
    const { viewport, layout, view } = this.pipeline;
    const exists = (): boolean => {
      this.pipeline.flush();
      return this.pipeline.data.graph.hasNode(node);
    };
    const selection = this.pipeline.extensions.service('selection')?.();
    const origin = viewport.toGraph(press.point.x, press.point.y);
    const start = { x: node.x, y: node.y };
    const moving = (selection?.has(node) ? [...selection] : [node]).map((item) => ({
      item,
      x: item.x,
      y: item.y,
      fx: item.fx,
      fy: item.fy,
    }));
    let travelled: Point = { x: 0, y: 0 };

    return {
      move: (point) => {
        if (!exists()) return;
        this.active = view.frozen = true;
        const pointer = viewport.toGraph(point.x, point.y);
        const before = travelled;
        travelled = { x: pointer.x - origin.x, y: pointer.y - origin.y };
        for (const { item, x, y } of moving) {
          item.fx = item.x = x + travelled.x;
          item.fy = item.y = y + travelled.y;
        }
        if (!this.pipeline.extensions.service('dragsAlone')?.()) layout.hold(true);
        this.pipeline.emit('node-drag', { node, translate: { x: travelled.x - before.x, y: travelled.y - before.y } });
        layout.nodesMoved();
      },
      end: () => {
        this.active = false;
        for (const { item, fx, fy } of this.pipeline.extensions.service('pinsOnDrop')?.() ? [] : moving) {
          // A node that was pinned stays pinned, at its new place.
          if (fx == null) item.fx = undefined;
          if (fy == null) item.fy = undefined;
        }
        const nodes = moving.map(({ item }) => item);
        layout.drop(nodes);
        this.pipeline.extensions.call('drop', nodes, travelled);
        if (exists())
          this.pipeline.emit('node-drag-end', { node, translate: { x: node.x - start.x, y: node.y - start.y } });
        layout.nodesMoved();
      },
    };
  }
}
