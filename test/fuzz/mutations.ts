import fc from 'fast-check';

/** An error that the engine threw, where one of ours should have said what is wrong with the file. */
export const ENGINE_ERROR =
  /undefined|null|not a function|not iterable|Invalid (typed )?array length|bounds of the DataView|offset is out/i;

export const mutations = fc.array(
  fc.record({
    kind: fc.constantFrom('flip', 'flip', 'set', 'set', 'fill', 'copy', 'cut'),
    place: fc.noBias(fc.nat(2 ** 30)),
    value: fc.oneof(fc.nat(255), fc.nat(12), fc.constantFrom(0, 127, 128, 255)),
    length: fc.integer({ min: 1, max: 40 }),
  }),
  { minLength: 1, maxLength: 4 },
);

/** Changes a copy. `places` are the offsets worth hitting; without them, all are. */
export function mutate(original: Uint8Array, changes, places?: number[]): Uint8Array {
  let bytes = new Uint8Array(original);
  for (const { kind, place, value, length } of changes) {
    const at = places ? places[place % places.length] : place % original.length;
    if (kind === 'flip') bytes[at] ^= 1 << (value & 7);
    else if (kind === 'set') bytes[at] = value;
    else if (kind === 'fill') bytes.fill(value, at, at + length);
    else if (kind === 'copy') bytes.copyWithin(at, at + length, at + 2 * length);
    else bytes = bytes.subarray(0, at);
  }
  return bytes;
}
