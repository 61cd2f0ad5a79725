import { DiamondPlus, Eye, Orbit, Plus, Save, Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import Inspection from '../../features/inspect/feature';
import SearchTools from '../../features/search/feature';
import Video from '../../features/video/feature';
import { orbitOf, startingAt, stretched } from '../../features/video/path-edits';
import type { Viewer } from '../../viewer/viewer';
import type { Vec3 } from '../../voxel/camera';
import { messageOf } from '../../voxel/problem';
import { durationOf } from '../../world/camera-path';
import { centreOf } from '../inspect/outline-paths';
import {
  Button,
  download,
  IconButton,
  Loading,
  Notice,
  Section,
  Select,
  Switch,
  toast,
  useViewer,
  useViewerState,
} from '../kit';
import type { EditorProps } from './editor-props';
import { KeyframeSection } from './keyframe-section';
import { SaveVideoButton } from './save-video-button';
import { SecondsField } from './seconds-field';
import './video.css';

/** The selected block or entity, else the box that was drawn, else the ground in the middle of the view. */
function orbitTarget(viewer: Viewer): { name: string; centre: Vec3; size: number } {
  const { selection } = viewer.feature(Inspection).state.getState();
  const { box } = viewer.feature(SearchTools).marks.getState();
  if (selection) return { name: 'the selection', centre: centreOf(selection.box), size: 2 };
  if (!box)
    return { name: 'the middle of the view', centre: viewer.rig.mount.pointAt(viewer.rig.mount.centre()), size: 2 };
  const centre = centreOf({ min: [box.minX, box.groundY, box.minZ], max: [box.maxX + 1, box.groundY, box.maxZ + 1] });
  return { name: 'the box', centre, size: Math.max(box.maxX - box.minX, box.maxZ - box.minZ) };
}

function OrbitButton({ editor }: EditorProps): ReactElement {
  const viewer = useViewer();
  // The target's name follows both.
  useStore(viewer.feature(Inspection).state, (state) => state.selection);
  useStore(viewer.feature(SearchTools).marks, (state) => state.box);
  function orbit(): void {
    const { centre, size } = orbitTarget(viewer);
    editor.addPath({ name: 'Orbit', keyframes: orbitOf(centre, size, viewer.rig.camera), isSteady: true });
  }
  return (
    <Button icon={Orbit} onClick={orbit}>
      Orbit {orbitTarget(viewer).name}
    </Button>
  );
}

function ReplayModCopy({ editor }: EditorProps): ReactElement | null {
  const viewer = useViewer();
  const [isCopying, setCopying] = useState(false);
  const [failure, setFailure] = useState<string | null>(null);
  if (!viewer.subject.presenter?.pathPlayer?.copyWithPath) return null;

  async function save(): Promise<void> {
    const player = viewer.subject.presenter?.pathPlayer;
    const name = `${viewer.state.getState().subject?.name} with path.mcpr`;
    if (!player?.copyWithPath) return;
    setCopying(true);
    setFailure(null);
    try {
      download(name, await player.copyWithPath(startingAt(editor.path, player.time)));
      toast(`Saved ${name}`);
    } catch (error) {
      setFailure(`${name} could not be made: ${messageOf(error)}.`);
    }
    setCopying(false);
  }
  return (
    <>
      <Button icon={Save} disabled={isCopying || durationOf(editor.path) === 0} onClick={save}>
        {isCopying ? 'Copying the recording…' : 'Save a copy for ReplayMod'}
      </Button>
      <p className="hint">
        ReplayMod's paths have no field of view or time of day, and follow only through an entity's eyes.
      </p>
      {failure && <Notice severity="error">{failure}</Notice>}
    </>
  );
}

function Editing({ editor }: EditorProps): ReactElement {
  const video = useViewer().feature(Video);
  const showsPath = useStore(video.state, (state) => state.showsPath);
  const { paths, current, storeFailure } = useStore(editor.state);
  const { path, keyframe } = editor;
  const isEmpty = path.keyframes.length === 0;
  const actions = (
    <div className="row">
      {!showsPath && <IconButton icon={Eye} label="Show the path" onClick={() => video.edit()} />}
      <IconButton
        icon={Plus}
        label="New path"
        disabled={isEmpty}
        onClick={() => editor.addPath({ name: 'Path', keyframes: [] })}
      />
      <IconButton
        icon={Trash2}
        label="Delete the path"
        disabled={isEmpty && paths.length === 1}
        onClick={() => editor.removePath()}
      />
    </div>
  );
  return (
    <>
      <Section title="Camera path" actions={actions}>
        {paths.length > 1 && (
          <Select
            label="Path"
            hideLabel
            value={String(current)}
            options={paths.map(({ name }, i) => ({ value: String(i), label: name }))}
            onChange={(index) => editor.choose(Number(index))}
          />
        )}
        {path.keyframes.length < 2 && (
          <p className="hint">
            {isEmpty
              ? 'Find the first view of your video, and add a keyframe.'
              : 'Move on to the next view, and add another.'}
          </p>
        )}
        <Button icon={DiamondPlus} onClick={async () => (await video.edit()).addKeyframe()}>
          Add a keyframe here <kbd>V</kbd>
        </Button>
        <OrbitButton editor={editor} />
        {durationOf(path) > 0 && (
          <>
            <SecondsField
              label="Length in seconds"
              ms={durationOf(path)}
              onChange={(ms) => ms > 0 && editor.change(stretched(path, ms), null)}
            />
            <Switch
              label="Steady speed"
              value={Boolean(path.isSteady)}
              onChange={(isSteady) => editor.change({ ...path, isSteady })}
            />
          </>
        )}
        {storeFailure && <Notice severity="warning">Paths of this world are not kept: {storeFailure}.</Notice>}
      </Section>
      {keyframe && <KeyframeSection editor={editor} keyframe={keyframe} />}
      <Section title="Save">
        <SaveVideoButton editor={editor} />
        <ReplayModCopy editor={editor} />
      </Section>
    </>
  );
}

export default function VideoPanel(): ReactElement {
  const video = useViewer().feature(Video);
  const world = useViewerState(({ subject }) => subject?.key);
  const editor = useStore(video.state, (state) => state.editor);
  useEffect(() => {
    if (world !== undefined) void video.edit();
  }, [video, world]);
  return editor ? <Editing editor={editor} /> : <Loading />;
}
