import type { HTMLAttributes } from 'svelte/elements';
import type { ForceGraphAttributes, ForceGraphElement, ForceGraphListeners, ForceGraphProps } from '../index.js';
import type { AnyRecord } from './any-data.js';

declare module 'svelte/elements' {
  interface SvelteHTMLElements {
    'force-graph': HTMLAttributes<ForceGraphElement<AnyRecord, AnyRecord>> &
      ForceGraphProps<AnyRecord, AnyRecord> &
      ForceGraphAttributes &
      ForceGraphListeners<'on' | 'on:', AnyRecord, AnyRecord>;
  }
}
