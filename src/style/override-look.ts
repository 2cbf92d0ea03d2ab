import type { NodeLook } from './scene.js';

/** A look with the members of `own`, and all the others of `look`. */
export function overrideLook(look: NodeLook | null, own: Partial<NodeLook>): NodeLook {
  const get = (_: object, name: keyof NodeLook): unknown => {
    const value = own[name] ?? look?.[name];
    return typeof value === 'function' ? value.bind(look) : value;
  };
  return new Proxy(look ?? own, { get }) as NodeLook;
}
