import { accessor } from './option.js';

export class LabelOptions<Node, Link> {
  /** Permanent text beside a node. */
  nodeText = accessor<Node, string | number>(undefined, 'style');
  /** Permanent text along a link. */
  linkText = accessor<Link, string | number>(undefined, 'style');
}
