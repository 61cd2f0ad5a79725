import type { Material, WebGLRenderer } from 'three';

/** What a fragment shader may read on Metal and Direct3D. Other drivers allow more, and so hide the fault. */
export const MAX_SAMPLERS = 16;

export interface LinkedProgram {
  program: WebGLProgram;
  vertexShader: WebGLShader;
  fragmentShader: WebGLShader;
}

/** three's program for a material that has been compiled. */
export function programOf(three: WebGLRenderer, material: Material): LinkedProgram | undefined {
  return (three.properties.get(material) as { currentProgram?: LinkedProgram }).currentProgram;
}

/** The names of a linked program's samplers, less those that the compiler found unused. */
export function samplersOf(gl: WebGL2RenderingContext, { program }: LinkedProgram): string[] {
  const types = Object.keys(Object.getPrototypeOf(gl))
    .filter((name) => /^((UNSIGNED_)?INT_)?SAMPLER_(2D|3D|CUBE)/.test(name))
    .map((name) => gl[name as keyof WebGL2RenderingContext]);
  return Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }).flatMap((_, index) => {
    const uniform = gl.getActiveUniform(program, index);
    return uniform && types.includes(uniform.type) ? [uniform.name] : [];
  });
}
