import type { Drag, PluginHost, Point, Press } from '../../plugin.js';
import type { GroupPicture } from './group-picture.js';
import type { Options } from './index.js';
import { settleDrop } from './pinned-drop.js';

/** Takes a press on a group's name, to move all its members as a drag moves one node. */
export function dragGroup(host: PluginHost<Options>, picture: GroupPicture, { pick, point }: Press): Drag | null {
  const { options, viewport, layout, view } = host;
  const tag = options.enableNodeDrag && !pick?.node && picture.tagAt(point);
  const group = tag && picture.find(tag.outline.group.id)?.group;
  if (!group) return null;
  const moving = group.members.map((i) => {
    const node = host.graph.nodes[i];
    return { node, x: node.x, y: node.y, fx: node.fx, fy: node.fy };
  });
  const origin = viewport.toGraph(point.x, point.y);
  let translate: Point = { x: 0, y: 0 };
  return {
    move({ x, y }) {
      view.frozen = true;
      const pointer = viewport.toGraph(x, y);
      translate = { x: pointer.x - origin.x, y: pointer.y - origin.y };
      for (const { node, x, y } of moving) {
        node.fx = node.x = x + translate.x;
        node.fy = node.y = y + translate.y;
      }
      layout.hold(true);
      layout.nodesMoved();
    },
    end() {
      for (const { node, fx, fy } of host.use('pinsOnDrop')?.() ? [] : moving) {
        if (fx == null) node.fx = undefined;
        if (fy == null) node.fy = undefined;
      }
      layout.drop(moving.map(({ node }) => node));
      layout.nodesMoved();
      const [{ node, x, y }] = moving;
      settleDrop(
        host,
        picture,
        moving.map(({ node }) => node),
        translate,
      );
      host.emit('group-drag-end', { group: group.id, translate: { x: node.x - x, y: node.y - y } });
    },
  };
}
