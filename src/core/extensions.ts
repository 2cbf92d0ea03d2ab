import type { Box } from '../graph/types.js';
import type { Force, Layout } from '../layout/contract.js';
import type { Layer } from '../style/scene.js';
import type {
  Gesture,
  GraphTransform,
  Grouping,
  Hooks,
  Insets,
  KeyBinding,
  Services,
  Styler,
  Work,
} from './contract.js';
import type { Ranked } from './options/store.js';

/** Everything that a plug-in can add, by kind. */
export interface ExtensionKinds extends Hooks, Record<Work, () => boolean> {
  layer: Layer;
  styler: Styler;
  force: () => Force | null;
  layout: Layout;
  transform: GraphTransform;
  grouping: Grouping;
  gesture: Gesture;
  key: KeyBinding;
  panel: Element;
  extent: (box: Box) => void;
  insets: () => Partial<Insets>;
  connected: (signal: AbortSignal) => void;
}

/** Lists of what plug-ins have added, in the order of the plug-ins, whichever was set up first. */
class RankedLists<Kinds> {
  readonly #lists = new Map<keyof Kinds, { item: unknown; owner: Ranked }[]>();

  add<Kind extends keyof Kinds>(kind: Kind, item: Kinds[Kind], owner: Ranked): () => void {
    const added = { item, owner };
    this.#lists.set(kind, [...(this.#lists.get(kind) ?? []), added]);
    return () => {
      const others = this.#lists.get(kind)!.filter((other) => other !== added);
      this.#lists.set(kind, others);
    };
  }

  /** With `owner`, only what that plug-in added. */
  get<Kind extends keyof Kinds>(kind: Kind, owner?: Ranked): Kinds[Kind][] {
    const list = (this.#lists.get(kind) ?? []).filter((added) => !owner || added.owner === owner);
    return list.sort((a, b) => a.owner.rank - b.owner.rank).map(({ item }) => item as Kinds[Kind]);
  }
}

export class Extensions extends RankedLists<ExtensionKinds> {
  /** Plug-ins choose the names of services, so those are kept apart from the kinds above. */
  readonly services = new RankedLists<Services>();

  service<Name extends keyof Services>(name: Name): Services[Name] | undefined {
    return this.services.get(name).at(-1);
  }

  call<Name extends keyof Hooks>(name: Name, ...values: Parameters<Hooks[Name]>): void {
    for (const listener of this.get(name)) (listener as (...values: unknown[]) => void)(...values);
  }
}
