import type { Plugin } from '../contract.js';
import { property, type Option } from './option.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each plug-in declares the options that it reads
export type AnyPlugin = Plugin<any>;

function pluginList(): Option<readonly AnyPlugin[] | undefined> {
  const isPlugin = (plugin?: Plugin): boolean => typeof plugin?.setup === 'function';
  const convert = (value: unknown): AnyPlugin[] | undefined =>
    Array.isArray(value) && value.every(isPlugin) ? value : undefined;
  return { ...property<readonly AnyPlugin[]>('paint'), expects: 'a list of plug-ins, each { name, setup }', convert };
}

export class PluginOptions {
  /** Your own plug-ins. Each is set up when it enters the list, and removed when it leaves. */
  plugins = pluginList();
}
