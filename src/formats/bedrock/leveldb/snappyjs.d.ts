declare module 'snappyjs' {
  /** `uncompress` throws if the input is damaged, or says that it unpacks to more than `limit` bytes. */
  const snappy: { uncompress(input: Uint8Array, limit: number): Uint8Array };
  export default snappy;
}
