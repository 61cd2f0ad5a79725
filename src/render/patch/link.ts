import type { RawShaderMaterial } from 'three';
import { withAuthorsNames } from '../../shaders/glsl/names';
import type { Translation } from '../../shaders/glsl/translate';
import { type Diagnostic, warningAt } from '../../shaders/source/origin';
import { type LinkedProgram, MAX_SAMPLERS, programOf, samplersOf } from '../link-facts';
import type { WorldRenderer } from '../world-renderer';
import { PATCH_SOURCE } from './assemble';

const MAX_MESSAGES = 20;

/** Compiles a material without holding up the page. Gives the compiler's errors at the author's lines, if any. */
export async function link(
  { three, gl, painter }: WorldRenderer,
  material: RawShaderMaterial,
  fragment: Translation,
  vertex: Translation | null,
): Promise<Diagnostic[]> {
  await painter.compile([material]);
  const linked = programOf(three, material);
  if (!linked || gl.isContextLost()) return [];
  if (gl.getProgramParameter(linked.program, gl.LINK_STATUS)) return samplerWarnings(gl, linked, fragment);
  const errors = [
    ...errorsIn(gl.getShaderInfoLog(linked.fragmentShader), fragment),
    ...errorsIn(gl.getShaderInfoLog(linked.vertexShader), vertex ?? fragment),
  ];
  if (errors.length > 0) return errors.slice(0, MAX_MESSAGES);
  const log = withAuthorsNames(gl.getProgramInfoLog(linked.program) ?? '').replaceAll('\0', '');
  const message = `The graphics driver cannot run this patch. ${log.trim().slice(0, 500)}`;
  return [{ severity: 'error', message, ...fragment.origins[fragment.origins.length - 1] }];
}

function samplerWarnings(gl: WebGL2RenderingContext, linked: LinkedProgram, { origins }: Translation): Diagnostic[] {
  // The quads are read by the vertex stage, which has samplers of its own.
  const count = samplersOf(gl, linked).filter((name) => name !== 'uQuads').length;
  const message = `With the block textures this reads ${count} samplers. Windows and Apple devices allow ${MAX_SAMPLERS}, so it will not run there.`;
  return count > MAX_SAMPLERS ? [warningAt(origins[origins.length - 1], message)] : [];
}

function errorsIn(log: string | null, { origins }: Translation): Diagnostic[] {
  const byLine = new Map<string, Diagnostic>();
  for (const [, source, line, text] of (log ?? '').matchAll(/^ERROR: (?:(\d+):(\d+): )?(.*)$/gm)) {
    const origin = (Number(source) === PATCH_SOURCE && origins[Number(line) - 1]) || origins[origins.length - 1];
    const message = withAuthorsNames(text)
      .replace(/\b(highp|mediump) /g, '')
      .replace(/^'' : /, '');
    // One mistake often gives several messages, of which the last says most.
    byLine.set(`${origin.file}:${origin.line}`, { severity: 'error', message, ...origin });
  }
  return [...byLine.values()];
}
