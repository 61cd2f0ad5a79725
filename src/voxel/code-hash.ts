/**
 * A hash of the code that makes terrain, filled in at build time by scripts/code-hash.ts. Every cache of terrain has
 * it in its keys, since other code may voxelize the same chunk in another way.
 */
export const CODE_HASH: string = 'unbuilt';
