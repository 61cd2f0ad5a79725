// Every name of the author's gets a prefix, so that none meets a name of ours or one that only GLSL ES reserves.
const PREFIXES = /\bv[pf]0/g;

function spelled(prefix: string, name: string): string {
  // WebGL refuses two underscores in a row.
  return prefix + name.replace(/_(?=_)/g, '_vp0');
}

export const variableName = (name: string): string => spelled('vp0', name);
export const functionName = (name: string): string => spelled('vf0', name);

/** A compiler's message with the names as the author wrote them. */
export function withAuthorsNames(message: string): string {
  return message.replace(PREFIXES, '').replaceAll('_vp0', '_');
}

/** Stands first in every loop, as a macro that the host defines. */
export const LOOP_HOOK = 'PATCH_LOOP';

/** Stands in for the colour of light that a pack's other passes would work out. */
export const DAYLIGHT_UNIFORM = 'lodescope_daylight';
