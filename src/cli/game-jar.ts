import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';

interface Machine {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
}

const THIS_MACHINE: Machine = { platform: process.platform, home: homedir(), env: process.env };
const RELEASE = /^\d+(\.\d+)+$/;

/** The folders in which launchers keep a folder for each version. */
function versionFolders({ platform, home, env }: Machine): string[] {
  const data =
    platform === 'win32'
      ? (env.APPDATA ?? join(home, 'AppData/Roaming'))
      : platform === 'darwin'
        ? join(home, 'Library/Application Support')
        : (env.XDG_DATA_HOME ?? join(home, '.local/share'));
  const prism = 'PrismLauncher/libraries/com/mojang/minecraft';
  return [
    join(platform === 'linux' ? home : data, platform === 'darwin' ? 'minecraft' : '.minecraft', 'versions'),
    join(home, '.var/app/com.mojang.Minecraft/.minecraft/versions'),
    join(data, prism),
    join(home, '.var/app/org.prismlauncher.PrismLauncher/data', prism),
    join(data, 'ModrinthApp/meta/versions'),
    join(home, 'curseforge/minecraft/Install/versions'),
    join(home, 'Documents/curseforge/minecraft/Install/versions'),
  ];
}

/** The path of the newest installed release, or without one the version that was installed last. */
export async function findGameJar(machine: Machine = THIS_MACHINE): Promise<string | undefined> {
  const jars: { path: string; release: string; modified: number }[] = [];
  for (const folder of versionFolders(machine)) {
    for (const version of await readdir(folder).catch(() => [])) {
      for (const name of [`${version}.jar`, `minecraft-${version}-client.jar`]) {
        const path = join(folder, version, name);
        const info = await stat(path).catch(() => null);
        // Mod loaders leave an empty jar beside their profile.
        if (!info?.isFile() || info.size === 0) continue;
        jars.push({ path, release: RELEASE.test(version) ? version : '', modified: info.mtimeMs });
      }
    }
  }
  jars.sort((a, b) => b.release.localeCompare(a.release, 'en', { numeric: true }) || b.modified - a.modified);
  return jars.at(0)?.path;
}
