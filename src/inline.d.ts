// Modules that esbuild.mjs makes, so that the worker and the WebAssembly travel inside the JavaScript.

declare module 'inline-wasm:*' {
  /** The compiled AssemblyScript file, in base64. */
  const base64: string;
  export default base64;
}

declare module 'inline-worker:*' {
  /** The bundled file, as a classic script. */
  const source: string;
  export default source;
}

declare module 'inline-source:*' {
  /** The bundled file, as an expression whose value is the file's default export. */
  const source: string;
  export default source;
}
