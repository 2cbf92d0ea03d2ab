import type { EmitFn, HTMLAttributes, PublicProps } from 'vue';
import type { ForceGraphElement, ForceGraphEventMap, ForceGraphProps } from '../index.js';
import type { AnyRecord } from './any-data.js';

type Emits = { [Type in keyof ForceGraphEventMap]: [event: ForceGraphEventMap<AnyRecord, AnyRecord>[Type]] };

declare module 'vue' {
  interface GlobalComponents {
    'force-graph': new () => ForceGraphElement<AnyRecord, AnyRecord> & {
      $props: HTMLAttributes & PublicProps & ForceGraphProps<AnyRecord, AnyRecord>;
      $emit: EmitFn<Emits>;
    };
  }
}
