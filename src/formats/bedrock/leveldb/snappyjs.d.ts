declare module 'snappyjs' {
  /** `uncompress` throws if the input is damaged. */
  const snappy: Record<'compress' | 'uncompress', (input: Uint8Array) => Uint8Array>;
  export default snappy;
}
