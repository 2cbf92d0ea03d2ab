type Column = Float64Array | Float32Array | Uint32Array | Int32Array;

/**
 * A column of another length that begins with the same values, in the same memory where there is room. Fresh memory
 * is most of what a small change to a large graph costs, so a new one gets room to spare.
 */
export function resized<Type extends Column>(column: Type, length: number): Type {
  const Column = column.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => Type;
  const size = column.BYTES_PER_ELEMENT;
  if (column.buffer.byteLength >= length * size) return new Column(column.buffer, 0, length);
  const larger = new Column(new ArrayBuffer((length + (length >> 4)) * size), 0, length);
  larger.set(column);
  return larger;
}
