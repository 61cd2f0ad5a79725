import type { Page } from '@playwright/test';

export interface Draw {
  isInstanced: boolean;
  isOnCanvas: boolean;
  /** Its fragment shader has a `discard` that is compiled. */
  discards: boolean;
  /** The colour targets that it writes: none for a shadow map. */
  outputs: number;
  samplers: number;
}

/** Call before the page loads. Gives a function that takes the draw calls made since it was last called. */
export async function watchDraws(page: Page): Promise<() => Promise<Draw[]>> {
  await page.addInitScript(() => {
    const { prototype } = WebGL2RenderingContext;
    const sources = new WeakMap();
    const samplerTypes = Object.keys(prototype).flatMap((name) => (/SAMPLER_[23C]/.test(name) ? prototype[name] : []));
    const after = (name, note) => {
      const call = prototype[name];
      prototype[name] = function (...args) {
        call.apply(this, args);
        note(this, ...args);
      };
    };
    window.draws = [];
    after('attachShader', (gl, program, shader) => {
      if (gl.getShaderParameter(shader, gl.SHADER_TYPE) === gl.FRAGMENT_SHADER)
        sources.set(program, gl.getShaderSource(shader));
    });
    for (const name of ['drawElements', 'drawElementsInstanced']) {
      after(name, (gl) => {
        const program = gl.getParameter(gl.CURRENT_PROGRAM);
        const source = sources.get(program).replace(/\/\/.*/g, '');
        const compiled = source.includes('#define HAS_HOLES')
          ? source
          : source.replace(/#ifdef HAS_HOLES[^#]*#endif/, '');
        const uniforms = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, i) =>
          gl.getActiveUniform(program, i),
        );
        const isOnCanvas = !gl.getParameter(gl.FRAMEBUFFER_BINDING);
        window.draws.push({
          isOnCanvas,
          isInstanced: name.endsWith('Instanced'),
          discards: /\bdiscard\b/.test(compiled),
          outputs: (isOnCanvas ? [0] : [0, 1, 2, 3]).filter((i) => gl.getParameter(gl.DRAW_BUFFER0 + i) !== gl.NONE)
            .length,
          samplers: uniforms.filter(({ type }) => samplerTypes.includes(type)).length,
        });
      });
    }
  });
  return () => page.evaluate(() => window.draws.splice(0));
}
