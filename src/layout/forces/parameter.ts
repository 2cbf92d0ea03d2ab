export type NodeValue<Node> = (node: Node, index: number, nodes: Node[]) => number;

/** A method in d3's style: it gets without an argument, and sets and chains with one. */
export interface Parameter<Value, Owner, Input = Value> {
  (): Value;
  (value: Input): Owner;
}

/** Makes a `Parameter` of `state[key]`. */
export function parameter<Owner, State, Key extends keyof State, Input>(
  owner: Owner,
  state: State,
  key: Key,
  convert: (value: Input) => State[Key],
  onChange?: () => void,
): Parameter<State[Key], Owner, Input> {
  return ((...given: [Input?]) => {
    if (!given.length) return state[key];
    state[key] = convert(given[0] as Input);
    onChange?.();
    return owner;
  }) as Parameter<State[Key], Owner, Input>;
}

export function toFunction<Node>(value: NodeValue<Node> | number): NodeValue<Node> {
  return typeof value === 'function' ? value : () => +value;
}
