/** Far above what real packs need, and low enough that a runaway stops within moments. */
export const LIMITS = {
  fileBytes: 4 * 2 ** 20,
  packBytes: 256 * 2 ** 20,
  packFiles: 10_000,
  includeDepth: 64,
  /** Lines read for one patch file, its includes counted each time. */
  lines: 500_000,
  /** Tokens read or made by macros for one patch file. */
  tokens: 1_500_000,
  /** Tokens made by macros between one line of code and the next. */
  tokensOfLine: 150_000,
  tokenLength: 4096,
  /** Brackets, blocks and macro arguments inside one another. */
  nesting: 200,
  /** Of all loops together, for one fragment. */
  loopTurns: 50_000,
} as const;
