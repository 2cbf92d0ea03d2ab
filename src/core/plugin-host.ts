import type { Fields } from '../graph/types.js';
import type { Force, ForceType } from '../layout/contract.js';
import type { Context } from './context.js';
import type { PluginHost, Remove } from './contract.js';
import { serviceProvided, servicesFromModel, withDeprecatedLayout } from './deprecated.js';
import type { ExtensionKinds } from './extensions.js';
import type { LayoutController } from './layout.js';
import type { Ranked } from './options/store.js';
import type { StyleController } from './style.js';

type PassedOn = 'viewport' | 'measure' | 'view' | 'painter' | 'loading' | 'preparing' | 'translate' | 'until';

/** What hosts are made from. */
export interface HostParts extends Context, Pick<PluginHost, PassedOn> {
  readonly data: PluginHost['data'] & Pick<PluginHost, 'graph'>;
  readonly style: StyleController;
  readonly layout: LayoutController;
  readonly state: { readonly restoring: boolean };
  advance(time: number): void;
}

type OwnMember =
  `add${string}` | 'on' | 'provide' | 'use' | 'waitWhile' | 'whileConnected' | 'signal' | 'setDefaults' | 'layout';

/** The part of a host that is the same for all plug-ins. */
type SharedHost = Omit<PluginHost, Extract<keyof PluginHost, OwnMember>>;

function sharedHost(parts: HostParts): SharedHost {
  const { shell, options, frames, data, style, viewport, measure, view, painter, problems, emit, translate } = parts;
  const { stage, focus, pointer, keyboard } = shell.screen;
  return {
    element: shell.element,
    hasScreen: shell.hasScreen,
    options: options.values,
    viewport,
    data,
    measure,
    view,
    focus,
    pointer,
    keyboard,
    stage,
    painter,
    problems,
    emit,
    translate,
    get graph() {
      return data.graph;
    },
    get scene() {
      return style.scene;
    },
    get paused() {
      return frames.paused;
    },
    get loading() {
      return parts.loading;
    },
    get preparing() {
      return parts.preparing;
    },
    get restoring() {
      return parts.state.restoring;
    },
    isGiven: (name) => options.isGiven(name),
    setOption: (name, value) => options.set(name, value),
    latestSource: (changes) => options.latestSource(changes),
    flush: () => void parts.flush(),
    until: (isMet) => parts.until(isMet),
    progress: (phase, fraction) => parts.progress(phase, fraction),
    restyle: () => style.invalidateAccessors(),
    remask: () => style.remask(),
    repaint: () => frames.repaint(),
    requestFrame: () => frames.request(),
    advance: () => parts.advance(performance.now()),
  };
}

/** A plug-in's lifetime. `guard` runs its code, and ends the plug-in if that throws. */
export interface Scope extends Ranked {
  signal: AbortSignal;
  guard<Result>(run: () => Result): Result | undefined;
}

type Callback = (...values: never[]) => unknown;

/** Gives a plug-in its host. All that is added through it is guarded, and is removed when the scope's signal aborts. */
export function createHost(parts: HostParts, scope: Scope): PluginHost {
  const { extensions, options, layout } = parts;
  const { stage } = parts.shell.screen;
  const shared = sharedHost(parts);
  const { signal } = scope;
  const guarded = <Run extends Callback>(run: Run): Run => ((...values) => scope.guard(() => run(...values))) as Run;

  function withGuards<Item extends object>(item: Item, ...methods: (keyof Item)[]): Item {
    const present = methods.filter((name) => item[name]);
    const wrappers = present.map((name) => [name, { value: guarded((item[name] as Callback).bind(item)) }]);
    return Object.create(item, Object.fromEntries(wrappers));
  }

  const removers = new Set<Remove>();
  signal.addEventListener('abort', () => removers.forEach((remove) => remove()));

  /** Runs `undo` once: when the result is called, or when the plug-in ends. */
  function untilRemoved(undo: () => void): Remove {
    const remove = (): void => void (removers.delete(remove) && undo());
    removers.add(remove);
    if (signal.aborted) remove();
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

  const addDriver: PluginHost['addDriver'] = (driver) => untilRemoved(layout.addDriver(driver));
  let removeDefaults: Remove | undefined;
  const own: Omit<PluginHost, keyof SharedHost> = {
    signal,
    layout: withDeprecatedLayout(layout, addDriver),
    addDriver,
    addLayer: (layer) => add('layer', withGuards(layer, 'draw', 'idle', 'occupies', 'toSVG'), shared.repaint),
    addStyler: (styler) => add('styler', withGuards(styler, 'nodes', 'links'), shared.restyle),
    addForce: (force) => add('force', () => guardForce(scope.guard(force))),
    addLayout: (layout) => add('layout', layout),
    addKey: (binding) => add('key', withGuards(binding, 'run', 'help')),
    addExtent: (extend) => add('extent', guarded(extend)),
    addInsets: (insets) => add('insets', () => scope.guard(insets) ?? {}, shared.repaint),
    on: (name, listener) => add(name, guarded(listener) as never),
    provide(name, service) {
      const safe = typeof service === 'function' ? (guarded(service) as typeof service) : service;
      const remove = extensions.services.add(name, safe, scope);
      const removeAdapter = serviceProvided(host, name);
      shared.repaint();
      return untilRemoved(() => {
        remove();
        removeAdapter?.();
        shared.repaint();
      });
    },
    use: (name) => extensions.service(name) ?? (fromModel(name) as undefined),
    addGrouping: (grouping) => add('grouping', withGuards(grouping, 'treeOf', 'finish'), shared.restyle),
    waitWhile: (isBusy, work = 'loading') => add(work, guarded(isBusy)),
    addTransform(transform) {
      const safe: typeof transform = (data) => scope.guard(() => transform(data)) ?? data;
      return add('transform', safe, () => shared.data.refresh());
    },
    addGesture(gesture) {
      const safe = withGuards(gesture, 'press', 'click', 'afterClick', 'hover');
      const press: typeof gesture.press = (press) => {
        const drag = safe.press?.(press);
        return drag ? withGuards(drag, 'move', 'end') : null;
      };
      return add('gesture', { press, click: safe.click, afterClick: safe.afterClick, hover: safe.hover });
    },
    addPanel(panel, place) {
      const remove = extensions.add('panel', panel, scope);
      const panels = extensions.get('panel');
      const hide = stage.showPanel(panel, place, panels.slice(panels.indexOf(panel) + 1));
      // The layout of panels loads after the next frame.
      shared.requestFrame();
      return untilRemoved(() => {
        remove();
        hide();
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
  const host: PluginHost = Object.assign(shared, own);
  const fromModel = servicesFromModel(host);
  return host;
}
