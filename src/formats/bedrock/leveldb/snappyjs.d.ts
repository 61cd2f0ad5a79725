declare module 'snappyjs' {
  /** `uncompress` throws if the input is damaged. */
  const snappy: { uncompress(input: Uint8Array): Uint8Array };
  export default snappy;
}
