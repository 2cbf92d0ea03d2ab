import type { PluginEntry, Remove } from '../core/contract.js';
import { declaredOptions, exposePlugin } from '../core/members.js';
import { attributeName } from '../core/options/option.js';
import type { Pipeline } from '../core/pipeline.js';
import { BUILT_IN_NAMES } from '../plugins/built-in.js';

/**
 * Gives an element the properties, methods and attributes of a user's plug-in. A class's `observedAttributes` are fixed
 * once its tag is defined, so an observer follows these.
 */
export function exposeOnElement(element: HTMLElement, pipeline: Pipeline, plugin: PluginEntry): Remove {
  const optionOf = new Map<string, string>();
  for (const [name, option] of declaredOptions(plugin)) {
    const attribute = attributeName(name, option);
    if (attribute && !BUILT_IN_NAMES.has(name)) optionOf.set(attribute, name);
  }
  const take = (attribute: string): void =>
    pipeline.options.set(optionOf.get(attribute)!, element.getAttribute(attribute));
  const takeAll = (records: MutationRecord[]): void => records.forEach((record) => take(record.attributeName!));
  const { MutationObserver } = element.ownerDocument.defaultView ?? window;
  const observer = new MutationObserver(takeAll);
  const upToDate = (): Pipeline => {
    takeAll(observer.takeRecords());
    return pipeline;
  };

  const remove = exposePlugin(element, plugin, upToDate, BUILT_IN_NAMES);
  if (optionOf.size) observer.observe(element, { attributes: true, attributeFilter: [...optionOf.keys()] });
  for (const [attribute, name] of optionOf) {
    if (element.hasAttribute(attribute) && !pipeline.options.isGiven(name)) take(attribute);
  }
  return () => {
    observer.disconnect();
    remove();
  };
}
