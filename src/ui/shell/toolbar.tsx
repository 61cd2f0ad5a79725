import { Camera, Keyboard, Map as MapIcon, Maximize, Navigation2, Plane } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { orbited, turned } from '../../camera/motion';
import type { CameraMode } from '../../camera/rig';
import { showWholeWorld } from '../../viewer/navigation';
import { messageOf } from '../../voxel/problem';
import { download, IconButton, type Option, Segmented, toast, useShortcut, useViewer } from '../kit';
import { pictureName } from '../view/picture-name';
import { KeyHelp } from './key-help';
import { Overlays } from './slot';

const MODES: Option<CameraMode>[] = [
  { value: 'map', label: 'Map', icon: MapIcon },
  { value: 'fly', label: 'Fly', icon: Plane },
];

export function Toolbar(): ReactElement {
  const viewer = useViewer();
  const [helping, setHelping] = useState(false);

  async function saveScreenshot(): Promise<void> {
    const name = pictureName(viewer);
    toast('Taking a screenshot…');
    try {
      download(name, await viewer.frames.screenshot());
      toast(`Saved ${name}`);
    } catch (error) {
      toast(`No screenshot could be taken: ${messageOf(error)}`);
    }
  }

  function frameWorld(): void {
    void viewer.work.track(showWholeWorld(viewer));
  }

  useShortcut('h', frameWorld);
  useShortcut('p', saveScreenshot);
  useShortcut('?', () => setHelping(true));
  return (
    <>
      <ModeSwitch />
      <div className="toolbar card">
        <Compass />
        <IconButton icon={Maximize} label="Show whole world" shortcut="H" onClick={frameWorld} />
        <IconButton icon={Camera} label="Save a screenshot" shortcut="P" onClick={saveScreenshot} />
        <Overlays slot="toolbar" />
        <IconButton icon={Keyboard} label="Controls and keys" shortcut="?" onClick={() => setHelping(true)} />
      </div>
      {helping && <KeyHelp onClose={() => setHelping(false)} />}
    </>
  );
}

function ModeSwitch(): ReactElement {
  const { rig } = useViewer();
  const mode = useStore(rig.state, (state) => state.mode);

  function switchTo(next: CameraMode): void {
    rig.setMode(next);
    if (next === 'map') return;
    const touch = matchMedia('(pointer: coarse)').matches;
    toast(touch ? 'Drag to look, pinch to fly.' : 'WASD flies. Drag to look, or double-click to steer with the mouse.');
  }

  useShortcut('f', () => {
    rig.setMode(mode === 'map' ? 'fly' : 'map');
    if (mode === 'map') rig.capture();
  });
  return (
    // After a click, Space and the arrows should steer rather than work this switch.
    <div className="mode-switch card" title="Map or fly (F)" onPointerUp={() => setTimeout(() => rig.takeKeys())}>
      <Segmented label="Camera" value={mode} options={MODES} onChange={switchTo} />
    </div>
  );
}

function Compass(): ReactElement {
  const { rig } = useViewer();
  const yaw = useStore(rig.state, (state) => Math.round(state.camera.yaw));

  function faceNorth(): void {
    const { camera, mode } = rig.state.getState();
    const turn = 180 - camera.yaw;
    rig.glideTo(mode === 'map' ? orbited(camera, rig.focus(), turn, 0) : turned(camera, turn, 0));
  }

  useShortcut('n', faceNorth);
  return (
    <IconButton
      icon={Navigation2}
      label="Face north"
      shortcut="N"
      style={{ rotate: `${180 - yaw}deg`, borderRadius: '50%' }}
      onClick={faceNorth}
    />
  );
}
