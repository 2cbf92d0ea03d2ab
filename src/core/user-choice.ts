import type { Fields } from '../graph/types.js';
import type { PluginHost } from './contract.js';

/**
 * Gives a setter for an option that holds a choice of the user's, such as what is hidden. Other data takes that choice
 * back, and one that a saved state brought. A value that the page has set stays.
 */
export function userChoice<Value extends object>(host: PluginHost, name: string): (value: Value | undefined) => void {
  const chosen = new WeakSet<object>();
  const present = (): object => (host.options as Fields)[name];
  const adopt = (): unknown => host.restoring && present() && chosen.add(present());
  adopt();
  host.on('frame', adopt);
  host.on(
    'graph',
    ({ replaced }) => replaced && !host.restoring && chosen.has(present()) && host.setOption(name, undefined),
  );
  return (value) => {
    if (value) chosen.add(value);
    host.setOption(name, value);
  };
}
