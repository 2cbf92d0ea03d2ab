import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { ForceGraphAttributes, ForceGraphElement, ForceGraphListeners, ForceGraphProps } from '../index.js';
import type { AnyRecord } from './any-data.js';

type Tag = ForceGraphElement<AnyRecord, AnyRecord>;

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'force-graph': DetailedHTMLProps<HTMLAttributes<Tag>, Tag> &
        ForceGraphProps<AnyRecord, AnyRecord> &
        ForceGraphAttributes &
        ForceGraphListeners<'on', AnyRecord, AnyRecord>;
    }
  }
}
