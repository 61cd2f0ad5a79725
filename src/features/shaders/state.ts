import type { BufferView } from '../../render/patch/patch-pipeline';
import type { Pack } from '../../shaders/patch';
import type { Diagnostic } from '../../shaders/source/origin';

/** What came of the chosen patch in this dimension. */
export type Outcome =
  | { kind: 'none' }
  /** The pack has no patch for this dimension. */
  | { kind: 'absent' }
  | {
      kind: 'drawing' | 'g-buffer';
      opaqueBuffers: number[];
      translucentBuffers: number[];
      isAnimated: boolean;
      isFlat: boolean;
    };

export interface ShaderState {
  /** The names of the user's own packs. */
  library: string[];
  /** The id of a built-in patch, or `pack:` and a name. Null for the built-in shading. */
  chosen: string | null;
  /** The chosen one, with the user's edits. */
  pack: Pack | null;
  isEdited: boolean;
  isCompiling: boolean;
  /** Of the last patch that was good. It stays while `diagnostics` has errors. */
  outcome: Outcome;
  diagnostics: Diagnostic[];
  /** The files that the patch is made of, `voxy.json` first. */
  files: string[];
  view: BufferView | null;
  isPlaying: boolean;
  /** The name of a patch that was switched off because the graphics context was lost. */
  switchedOff: string | null;
  /** Counts the packs opened by a drop, each once it is compiled. */
  arrivals: number;
}

export const NO_PATCH = {
  chosen: null,
  pack: null,
  isEdited: false,
  outcome: { kind: 'none' },
  diagnostics: [],
  files: [],
  view: null,
} satisfies Partial<ShaderState>;

export const OWN_PACK = 'pack:';
