import type { Diagnostic } from '../../shaders/source/origin';
import type { Problem } from '../../voxel/problem';
import type { ShaderState } from './state';

const ERRORS_LISTED = 5;

export function errorAt({ file, line, message }: Diagnostic): Problem {
  return { severity: 'error', file, message: `${file}:${line}: ${message}` };
}

/** What a patch's state has to explain beyond the errors in its source. */
export function remarkOn({ pack, outcome, switchedOff }: ShaderState): Problem | null {
  if (switchedOff) {
    const message = `The graphics were lost while the shader patch ${switchedOff} was in use, so it is switched off and stays off after a reload. It may be too heavy for this device, or loop for ever.`;
    return { severity: 'warning', message };
  }
  if (pack && outcome.kind === 'g-buffer') {
    const message = `${pack.name} writes a G-buffer: it stores colour, normals and light for the pack's deferred passes, which do not run here. The default shading stays. Its draw buffers can be viewed under Shaders.`;
    return { severity: 'warning', message, file: 'voxy.json' };
  }
  if (pack && outcome.kind === 'drawing' && outcome.isFlat) {
    const message = `In this dimension ${pack.name} draws no texture and no light: it may hide Voxy's terrain in fog. Change its options in the editor, or pick another patch.`;
    return { severity: 'notice', message };
  }
  if (pack && outcome.kind === 'absent') {
    return {
      severity: 'notice',
      message: `${pack.name} has no Voxy patch for this dimension, so the default shading stays.`,
    };
  }
  return null;
}

/** Warnings about the source are for its author, and show in the editor alone. */
export function problemsOf(state: ShaderState): Problem[] {
  const errors = state.diagnostics.filter(({ severity }) => severity === 'error').slice(0, ERRORS_LISTED);
  const remark = remarkOn(state);
  return [...errors.map(errorAt), ...(remark ? [remark] : [])];
}
