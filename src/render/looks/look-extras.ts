// What labels need to know of shapes. It is declared here because the core has no use for it.

export {};

declare module '../scene.js' {
  interface NodeLook {
    /** Each node's radius as a plain disc, by which nodes of different shapes compare. */
    plainRadius?: Float32Array;
    /** Whether the node is a box around its text, and so needs no label. */
    holdsText?(index: number): boolean;
  }
}
