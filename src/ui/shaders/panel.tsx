import { Download, FolderOpen, Trash2 } from 'lucide-react';
import { type ReactElement, use } from 'react';
import { useStore } from 'zustand';
import Shaders from '../../features/shaders/feature';
import { remarkOn } from '../../features/shaders/problems';
import { OWN_PACK } from '../../features/shaders/state';
import { BUILT_IN_PATCHES } from '../../shaders/built-in/patches';
import type { Pack } from '../../shaders/patch';
import { messageOf } from '../../voxel/problem';
import { Button, download, FileButton, Notice, Section, Select, Switch, toast, useViewer } from '../kit';
import { BufferViewer } from './buffer-viewer';
import { SourceEditor } from './source-editor';

const NONE = '';

export default function ShadersPanel(): ReactElement {
  const viewer = useViewer();
  const shaders = viewer.feature(Shaders);
  const patches = use(shaders.patches());
  const state = useStore(shaders.state);
  const { chosen, library, pack, outcome } = state;
  const remark = remarkOn(state);
  const options = [
    { value: NONE, label: 'None: built-in shading' },
    ...BUILT_IN_PATCHES.map(({ id, name }) => ({ value: id, label: name })),
    ...library.map((name) => ({ value: OWN_PACK + name, label: name })),
  ];
  const hint = chosen
    ? BUILT_IN_PATCHES.find(({ id }) => id === chosen)?.description
    : 'Pick a patch to see and edit it, or drop a shader pack that supports Voxy: a zip, a folder, or voxy.json with its .glsl files.';

  function save(pack: Pack): void {
    patches.exportZip(pack).then(
      (zip) => download(`${pack.name.replace(/\.json$/, '')}.zip`, zip),
      (error) => toast(`${pack.name} could not be exported: ${messageOf(error)}`),
    );
  }

  return (
    <>
      <Section>
        <Select
          label="Shader patch"
          value={chosen ?? NONE}
          options={options}
          hint={hint}
          onChange={(id) => patches.choose(id || null)}
        />
        <div className="row wrap">
          <FileButton
            icon={FolderOpen}
            accept=".zip,.json,.glsl,.properties"
            multiple
            onFiles={(files) => viewer.opener.open(files)}
          >
            Open a pack
          </FileButton>
          {pack && (
            <Button
              icon={Download}
              title="A zip for the game's shaderpacks folder, with your edits"
              onClick={() => save(pack)}
            >
              Export
            </Button>
          )}
          {chosen?.startsWith(OWN_PACK) && (
            <Button variant="quiet" icon={Trash2} onClick={() => patches.removeChosen()}>
              Remove
            </Button>
          )}
        </div>
        {remark && <Notice severity={remark.severity}>{remark.message}</Notice>}
        {'opaqueBuffers' in outcome && (
          <BufferViewer outcome={outcome} view={state.view} onChange={(view) => patches.setView(view)} />
        )}
        {outcome.kind === 'drawing' && outcome.isAnimated && (
          <Switch label="Animate" value={state.isPlaying} onChange={(isPlaying) => patches.setPlaying(isPlaying)} />
        )}
      </Section>
      {pack && <SourceEditor key={chosen} state={state} pack={pack} patches={patches} />}
    </>
  );
}
