/** Where the author wrote something. */
export interface Origin {
  /** Relative to the pack's `shaders` folder. */
  file: string;
  /** From 1. */
  line: number;
}

export interface Diagnostic extends Origin {
  severity: 'error' | 'warning';
  message: string;
}

/** A fault in a pack, at a place that its author can find. */
export class SourceError extends Error {
  constructor(
    readonly origin: Origin,
    message: string,
  ) {
    super(message);
  }

  get diagnostic(): Diagnostic {
    return { severity: 'error', message: this.message, ...this.origin };
  }
}

export function warningAt(origin: Origin, message: string): Diagnostic {
  return { severity: 'warning', message, ...origin };
}

const MAX_DIAGNOSTICS = 100;

/** Errors first, and each once: the opaque and the translucent patch often share their code. */
export function tidied(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const errorsLast = diagnostics.toSorted((a, b) => b.severity.localeCompare(a.severity));
  const distinct = new Map(errorsLast.map((fault) => [`${fault.file}:${fault.line}:${fault.message}`, fault]));
  return [...distinct.values()].sort((a, b) => a.severity.localeCompare(b.severity)).slice(0, MAX_DIAGNOSTICS);
}

/** A line of preprocessed text. */
export interface Line {
  text: string;
  origin: Origin;
}
