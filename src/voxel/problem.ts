export interface Problem {
  severity: 'error' | 'warning' | 'notice';
  message: string;
  file?: string;
  chunk?: [number, number];
  dimension?: string;
  /** The names of the blocks that it is about. Repeats of a problem add theirs. */
  blocks?: string[];
}

export type ReportProblem = (problem: Problem) => void;

/** Equal for two reports of the same problem, as when two workers read the same damaged chunk. */
export function problemKey({ message, file, chunk }: Problem): string {
  return `${file}|${chunk}|${message}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
