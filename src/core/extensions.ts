import type { Box } from '../graph/types.js';
import type { Force, Layout } from '../layout/contract.js';
import type { Layer } from '../render/scene.js';
import type { Gesture, GraphTransform, Hooks, Insets, KeyBinding, Services, Styler, Work } from './contract.js';

/** Everything that a plug-in can add, by kind. */
export interface ExtensionKinds extends Hooks, Services, Record<Work, () => boolean> {
  layer: Layer;
  styler: Styler;
  force: () => Force | null;
  layout: Layout;
  transform: GraphTransform;
  gesture: Gesture;
  key: KeyBinding;
  panel: Element;
  extent: (box: Box) => void;
  insets: () => Partial<Insets>;
  connected: (signal: AbortSignal) => void;
}

/** A plug-in's place in the order. */
export interface Owner {
  rank: number;
}

/** What the plug-ins have added. Lists are in the order of the plug-ins, whichever was set up first. */
export class Extensions {
  readonly #lists = new Map<string, { item: unknown; owner: Owner }[]>();

  add<Kind extends keyof ExtensionKinds>(kind: Kind, item: ExtensionKinds[Kind], owner: Owner): () => void {
    const added = { item, owner };
    this.#lists.set(kind, [...(this.#lists.get(kind) ?? []), added]);
    return () =>
      void this.#lists.set(
        kind,
        this.#lists.get(kind)!.filter((other) => other !== added),
      );
  }

  /** With `owner`, only what that plug-in added. */
  get<Kind extends keyof ExtensionKinds>(kind: Kind, owner?: Owner): ExtensionKinds[Kind][] {
    const list = (this.#lists.get(kind) ?? []).filter((added) => !owner || added.owner === owner);
    return list.sort((a, b) => a.owner.rank - b.owner.rank).map(({ item }) => item as ExtensionKinds[Kind]);
  }

  service<Name extends keyof Services>(name: Name): Services[Name] | undefined {
    return this.get(name).at(-1) as Services[Name] | undefined;
  }

  call<Name extends keyof Hooks>(name: Name, ...values: Parameters<Hooks[Name]>): void {
    for (const listener of this.get(name)) (listener as (...values: unknown[]) => void)(...values);
  }
}
