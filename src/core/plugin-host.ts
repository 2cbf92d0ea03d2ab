import type { Fields } from '../graph/types.js';
import type { Force, ForceType } from '../layout/contract.js';
import type { PluginHost, Remove } from './contract.js';
import type { ExtensionKinds, Extensions, Owner } from './extensions.js';
import type { OptionStore } from './options/store.js';
import type { Stage } from './stage.js';

type OwnMember = `add${string}` | 'on' | 'provide' | 'use' | 'waitWhile' | 'whileConnected' | 'signal' | 'setDefaults';

/** The part of a host that is the same for all plug-ins. */
export type SharedHost = Omit<PluginHost, Extract<keyof PluginHost, OwnMember>>;

export interface HostParts {
  shared: SharedHost;
  extensions: Extensions;
  stage: Stage;
  options: OptionStore;
}

/** A plug-in's lifetime. `guard` runs its code, and ends the plug-in if that throws. */
export interface Scope extends Owner {
  signal: AbortSignal;
  guard<Result>(run: () => Result): Result | undefined;
}

type Callback = (...values: never[]) => unknown;

/** Gives a plug-in its host. All that is added through it is guarded, and is removed when the scope's signal aborts. */
export function createHost({ shared, extensions, stage, options }: HostParts, scope: Scope): PluginHost {
  const { signal } = scope;
  const guarded = <Run extends Callback>(run: Run): Run => ((...values) => scope.guard(() => run(...values))) as Run;

  function withGuards<Item extends object>(item: Item, ...methods: (keyof Item)[]): Item {
    const present = methods.filter((name) => item[name]);
    const wrappers = present.map((name) => [name, { value: guarded((item[name] as Callback).bind(item)) }]);
    return Object.create(item, Object.fromEntries(wrappers));
  }

  /** Runs `undo` once: when the result is called, or when the plug-in ends. */
  function untilRemoved(undo: () => void): Remove {
    let done = false;
    const remove = (): void => {
      signal.removeEventListener('abort', remove);
      if (!done) undo();
      done = true;
    };
    if (signal.aborted) remove();
    else signal.addEventListener('abort', remove);
    return remove;
  }

  /** `changed` runs after the item is added, and after it is removed. */
  function add<Kind extends keyof ExtensionKinds>(kind: Kind, item: ExtensionKinds[Kind], changed = () => {}): Remove {
    const remove = extensions.add(kind, item, scope);
    changed();
    return untilRemoved(() => {
      remove();
      changed();
    });
  }

  const forceTypes = new Map<ForceType, ForceType>();
  function guardForce(force: Force | null | undefined): Force | null {
    if (!force) return null;
    const { type } = force;
    const create: ForceType['create'] = (...values) =>
      withGuards(scope.guard(() => type.create(...values)) ?? {}, 'apply', 'constrain');
    if (!forceTypes.has(type)) forceTypes.set(type, { ...type, create });
    return { ...force, type: forceTypes.get(type)! };
  }

  let removeDefaults: Remove | undefined;
  const own: Omit<PluginHost, keyof SharedHost> = {
    signal,
    addLayer: (layer) => add('layer', withGuards(layer, 'draw', 'idle', 'toSVG'), shared.repaint),
    addStyler: (styler) => add('styler', withGuards(styler, 'nodes', 'links'), shared.restyle),
    addForce: (force) => add('force', () => guardForce(scope.guard(force))),
    addLayout: (layout) => add('layout', layout),
    addKey: (binding) => add('key', withGuards(binding, 'run', 'help')),
    addExtent: (extend) => add('extent', guarded(extend)),
    addInsets: (insets) => add('insets', () => scope.guard(insets) ?? {}, shared.repaint),
    on: (name, listener) => add(name, guarded(listener) as never),
    provide: (name, service) =>
      add(name, (typeof service === 'function' ? guarded(service) : service) as never, shared.repaint),
    use: (name) => extensions.service(name),
    waitWhile: (isBusy, work = 'loading') => add(work, guarded(isBusy)),
    addTransform(transform) {
      const safe: typeof transform = (data) => scope.guard(() => transform(data)) ?? data;
      return add('transform', safe, () => shared.data.refresh());
    },
    addGesture(gesture) {
      const safe = withGuards(gesture, 'press', 'click');
      const press: typeof gesture.press = (press) => {
        const drag = safe.press?.(press);
        return drag ? withGuards(drag, 'move', 'end') : null;
      };
      return add('gesture', { press, click: safe.click });
    },
    addPanel(panel, place) {
      const remove = extensions.add('panel', panel, scope);
      const [parent, panels] = [stage.container(place), extensions.get('panel')];
      const next = panels.slice(panels.indexOf(panel) + 1).find((other) => other.parentNode === parent);
      parent.insertBefore(panel, next ?? null);
      return untilRemoved(() => {
        remove();
        panel.remove();
      });
    },
    addStyles(css) {
      const key = {};
      stage.styles.set(key, css);
      return untilRemoved(() => stage.styles.set(key));
    },
    whileConnected(start) {
      const connected = (connection: AbortSignal): void => {
        const controller = new stage.window.AbortController();
        const end = untilRemoved(() => controller.abort());
        connection.addEventListener('abort', end, { signal: controller.signal });
        scope.guard(() => start(controller.signal));
      };
      add('connected', connected);
      if (stage.connection) connected(stage.connection);
    },
    setDefaults(values: Fields) {
      options.setDefaults(scope, values);
      removeDefaults ??= untilRemoved(() => options.setDefaults(scope, null));
    },
  };
  return Object.assign(Object.create(shared), own);
}
