const depthOf = (path: string): number => path.split('/').length;

/**
 * The folder that plays the part of `shaders` among these paths, ending in a slash or empty; null when they are no
 * shader pack. Worlds, resource packs and mods may hold shaders too, and are not shader packs for that.
 */
export function shadersFolder(paths: readonly string[]): string | null {
  if (paths.some((path) => /(^|\/)level\.dat$|\.(mc[ar]|mcpr)$/i.test(path))) return null;
  const own = paths.filter((path) => !/(^|\/)(assets|__MACOSX)\//.test(path)).sort((a, b) => depthOf(a) - depthOf(b));
  const file =
    own.find((path) => /(^|\/)voxy\.json$/i.test(path)) ??
    own.find((path) => /(^|\/)(shaders\/.*\.[fv]sh|shaders\.properties|voxy_\w+\.glsl)$/i.test(path));
  if (file === undefined) return null;
  return /^(.*\/)?shaders\//i.exec(file)?.[0] ?? file.replace(/(?<=^|\/)(world-?\d+\/)?[^/]*$/, '');
}
