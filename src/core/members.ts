// The properties and methods that options and plug-ins give the object which a program holds.

import type { Fields } from '../graph/types.js';
import type { PluginEntry, RegisteredPlugin, Remove } from './contract.js';
import { isOption, type Option } from './options/option.js';
import type { Pipeline } from './pipeline.js';

type PipelineOf = (owner: never) => Pipeline;

export function optionProperty(name: string, pipelineOf: PipelineOf): PropertyDescriptor {
  return {
    configurable: true,
    enumerable: true,
    get() {
      return pipelineOf(this as never).options.values[name];
    },
    set(value: unknown) {
      pipelineOf(this as never).options.set(name, value);
    },
  };
}

/** A plug-in may have a field called `options` for a use of its own, so only declarations count. */
export function declaredOptions({ options }: PluginEntry): [name: string, option: Option<unknown>][] {
  return Object.entries(options ?? {}).filter(([, option]) => isOption(option));
}

function pluginMembers(
  { name: plugin, methods, getters }: PluginEntry,
  pipelineOf: PipelineOf,
  call: (pipeline: Pipeline, method: string, values: unknown[]) => unknown,
): PropertyDescriptorMap {
  const members: PropertyDescriptorMap = {};
  for (const name of Array.isArray(methods) ? methods : []) {
    members[name] = {
      configurable: true,
      writable: true,
      value(...values: unknown[]) {
        return call(pipelineOf(this as never).flush(), name, values);
      },
    };
  }
  for (const [name, fallback] of Object.entries(getters ?? {})) {
    members[name] = {
      configurable: true,
      get() {
        return (
          pipelineOf(this as never)
            .flush()
            .plugins.instance(plugin)?.[name] ?? fallback
        );
      },
    };
  }
  return members;
}

/** The methods and read-only properties of the built-in plug-ins, for a prototype. */
export function builtInMembers(plugins: readonly RegisteredPlugin[], pipelineOf: PipelineOf): PropertyDescriptorMap {
  const membersOf = (entry: PluginEntry): PropertyDescriptorMap =>
    pluginMembers(entry, pipelineOf, async ({ plugins }, name, values) =>
      (plugins.instance(entry.name) ?? (await plugins.load(entry.name)))[name](...values),
    );
  return Object.assign({}, ...plugins.map(membersOf));
}

/**
 * Gives one object the members that a user's plug-in declares, and takes over the values that were assigned to them
 * earlier. `builtIn` are the names that the plug-in may share with the object.
 */
export function exposePlugin(
  owner: object,
  plugin: PluginEntry,
  pipelineOf: () => Pipeline,
  builtIn: ReadonlySet<string>,
): Remove {
  const { options } = pipelineOf();
  const declared = declaredOptions(plugin).filter(([name]) => !builtIn.has(name));
  const members = pluginMembers(plugin, pipelineOf, ({ plugins }, name, values) =>
    plugins.require(plugin.name)![name](...values),
  );
  for (const [name] of declared) members[name] = optionProperty(name, pipelineOf);
  const names = Object.keys(members).filter((name) => !builtIn.has(name));
  const isEarlyValue = (name: string): boolean =>
    !!Object.getOwnPropertyDescriptor(owner, name)?.enumerable &&
    'value' in Object.getOwnPropertyDescriptor(owner, name)!;
  const taken = names.find((name) => name in owner && !isEarlyValue(name));
  if (taken) throw new Error(`the graph has a member called ${taken} already.`);

  const early = declared.filter(([name]) => isEarlyValue(name)).map(([name]) => [name, (owner as Fields)[name]]);
  for (const [name, option] of declared) options.declare(name, option);
  for (const name of names) Object.defineProperty(owner, name, members[name]);
  for (const [name, value] of early) options.set(name, value);
  return () => {
    for (const name of names) Reflect.deleteProperty(owner, name);
  };
}
