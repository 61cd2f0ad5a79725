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

/** A line of preprocessed text. */
export interface Line {
  text: string;
  origin: Origin;
}
