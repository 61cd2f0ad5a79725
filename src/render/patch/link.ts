import { BufferGeometry, Camera, type Material, Mesh, type WebGLRenderer } from 'three';
import { withAuthorsNames } from '../../shaders/glsl/names';
import type { Translation } from '../../shaders/glsl/translate';
import type { Diagnostic } from '../../shaders/source/origin';
import { PATCH_SOURCE } from './assemble';
import { gpuFinished } from './gpu-finished';

interface Linked {
  currentProgram: { program: WebGLProgram; vertexShader: WebGLShader; fragmentShader: WebGLShader };
}

const MAX_MESSAGES = 20;

/** Compiles a material without holding up the page. Gives the compiler's errors at the author's lines, if any. */
export async function link(
  renderer: WebGLRenderer,
  material: Material,
  fragment: Translation,
  vertex: Translation | null,
): Promise<Diagnostic[]> {
  const gl = renderer.getContext() as WebGL2RenderingContext;
  const mesh = new Mesh(new BufferGeometry(), material);
  if (renderer.extensions.has('KHR_parallel_shader_compile')) await renderer.compileAsync(mesh, new Camera());
  else renderer.compile(mesh, new Camera());
  await gpuFinished(gl);
  const linked = (renderer.properties.get(material) as Partial<Linked>).currentProgram;
  if (!linked || gl.isContextLost() || gl.getProgramParameter(linked.program, gl.LINK_STATUS)) return [];
  const errors = [
    ...errorsIn(gl.getShaderInfoLog(linked.fragmentShader), fragment),
    ...errorsIn(gl.getShaderInfoLog(linked.vertexShader), vertex ?? fragment),
  ];
  if (errors.length > 0) return errors.slice(0, MAX_MESSAGES);
  const log = withAuthorsNames(gl.getProgramInfoLog(linked.program) ?? '').replaceAll('\0', '');
  const message = `The graphics driver cannot run this patch. ${log.trim().slice(0, 500)}`;
  return [{ severity: 'error', message, ...fragment.origins[fragment.origins.length - 1] }];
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
