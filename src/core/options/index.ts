import type { Fields, LiveLink, LiveNode } from '../../graph/types.js';
import { DataOptions } from './data.js';
import { LayoutOptions } from './layout.js';
import { LinkOptions } from './links.js';
import { NodeOptions } from './nodes.js';
import type { ValuesOf } from './option.js';
import { SourceOptions } from './source.js';
import { TextOptions } from './text.js';
import { ViewOptions } from './view.js';

/** The options that do not belong to a plug-in. */
export interface CoreOptions<N = Fields, L = Fields>
  extends
    ValuesOf<DataOptions<N, L>>,
    ValuesOf<SourceOptions>,
    ValuesOf<NodeOptions<LiveNode<N>>>,
    ValuesOf<LinkOptions<LiveLink<N, L>>>,
    ValuesOf<LayoutOptions<LiveNode<N>, LiveLink<N, L>>>,
    ValuesOf<TextOptions<LiveNode<N>>>,
    ValuesOf<ViewOptions<LiveNode<N> | LiveLink<N, L>>> {}

export const CORE_OPTIONS = {
  ...new DataOptions(),
  ...new SourceOptions(),
  ...new NodeOptions(),
  ...new LinkOptions(),
  ...new LayoutOptions(),
  ...new TextOptions(),
  ...new ViewOptions(),
};
