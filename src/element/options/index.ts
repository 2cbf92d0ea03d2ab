import type { Fields, LiveLink, LiveNode } from '../../graph/types.js';
import { DataOptions } from './data.js';
import { LayoutOptions } from './layout.js';
import { LinkOptions } from './links.js';
import { NodeOptions } from './nodes.js';
import type { Option, ValuesOf } from './option.js';
import { SourceOptions } from './source.js';
import { LabelOptions } from './labels.js';
import { LookOptions } from './looks.js';
import { HighlightOptions } from './highlight.js';
import { NavigationOptions } from './navigation.js';
import { DagOptions } from './dag.js';
import { RegionOptions } from './regions.js';
import { OverlayOptions } from './overlays.js';
import { ViewOptions } from './view.js';

/** Every option of the element, as a property. */
export interface ForceGraphOptions<N = Fields, L = Fields>
  extends
    ValuesOf<DataOptions<N, L>>,
    ValuesOf<SourceOptions>,
    ValuesOf<NodeOptions<LiveNode<N>>>,
    ValuesOf<LinkOptions<LiveLink<N, L>>>,
    ValuesOf<LayoutOptions<LiveNode<N>, LiveLink<N, L>>>,
    ValuesOf<LabelOptions<LiveNode<N>, LiveLink<N, L>>>,
    ValuesOf<LookOptions<LiveNode<N>, LiveLink<N, L>>>,
    ValuesOf<HighlightOptions<LiveNode<N>, LiveLink<N, L>>>,
    ValuesOf<NavigationOptions<LiveNode<N>>>,
    ValuesOf<DagOptions<LiveNode<N>>>,
    ValuesOf<RegionOptions<LiveNode<N>>>,
    ValuesOf<OverlayOptions<N, L>>,
    ValuesOf<ViewOptions<LiveNode<N> | LiveLink<N, L>>> {}

export type OptionName = keyof ForceGraphOptions;

export const OPTIONS: Record<OptionName, Option<unknown>> = {
  ...new DataOptions(),
  ...new SourceOptions(),
  ...new NodeOptions(),
  ...new LinkOptions(),
  ...new LayoutOptions(),
  ...new LabelOptions(),
  ...new LookOptions(),
  ...new HighlightOptions(),
  ...new NavigationOptions(),
  ...new DagOptions(),
  ...new RegionOptions(),
  ...new OverlayOptions(),
  ...new ViewOptions(),
};

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

export function attributeOf(name: OptionName): string | false {
  return OPTIONS[name].hasAttribute && name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
