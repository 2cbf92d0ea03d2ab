// The deprecated members of the plug-in contract that measure text. They load with the features that need them.

import type { TreeGroup } from '../graph/group-tree.js';
import type { LayoutInput } from '../layout/contract.js';
import { hasLabel, labelSize, sizesFrom, type Boxes } from '../measure/boxes.js';
import type { Typesetter } from '../measure/typesetter.js';
import type { PluginHost, SupersededServices } from './contract.js';
import { boxesOf, titlesOf, typesetterOf } from './measure-helpers.js';

/** @deprecated Use `typesetterOf`. The view itself now notices fonts. */
export class FontWatch {
  constructor(private readonly host: PluginHost<unknown>) {}

  typesetter(family: string): Typesetter {
    return typesetterOf(this.host, family);
  }
}

/** @deprecated The value of the service `labelSizes`. Use `boxesOf`. */
export function labelSizesOf(host: PluginHost<unknown>): ReturnType<SupersededServices['labelSizes']> {
  const { nodes, links, theme } = host.scene;
  const sizeIn = (style: typeof nodes | typeof links) => (i: number) =>
    hasLabel(style, i) ? labelSize(style.text!, i, typesetterOf(host, theme.fontFamily)) : undefined;
  return { node: sizeIn(nodes), link: sizeIn(links) };
}

/** The input of a layout that is not live: with the boxes, and with the sizes and groups that plug-ins provide. */
export function inputWithBoxes(host: PluginHost): LayoutInput {
  const { scene } = host;
  const input = host.layout.input();
  const groups = host.use('groups')?.();
  const hasOwnGroups = groups && groups !== scene.groupTree.groups;
  const groupOf = new Int32Array(hasOwnGroups ? input.nodeCount : 0).fill(-1);
  const toTreeGroup = (group: NonNullable<typeof groups>[number], id: number): TreeGroup => {
    for (const node of group.members) groupOf[node] = id;
    return { ...group, id, parent: -1, members: [...group.members] };
  };
  const groupTree = hasOwnGroups ? { ...input.groupTree, groups: groups.map(toTreeGroup), groupOf } : input.groupTree;
  const measure = (): Boxes => {
    const boxes = { ...boxesOf(host, scene) };
    const labels = host.scene === scene ? host.use('labelSizes')?.() : undefined;
    if (labels) {
      boxes.nodeLabels = sizesFrom(input.nodeCount, labels.node);
      boxes.linkLabels = sizesFrom(input.links.length, labels.link);
    }
    if (hasOwnGroups) boxes.titles = titlesOf(host, groupTree.groups);
    return boxes;
  };
  let boxes: Boxes | undefined;
  return {
    ...input,
    groupTree,
    get boxes() {
      return (boxes ??= measure());
    },
  };
}
