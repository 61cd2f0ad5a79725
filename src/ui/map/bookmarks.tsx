import { BookmarkPlus, Trash2 } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { type Bookmark, changeBookmarks, readBookmarks } from '../../features/inspect/bookmarks';
import { messageOf } from '../../voxel/problem';
import { formatPlace } from '../inspect/words';
import {
  dimensionName,
  IconButton,
  List,
  ListRow,
  Notice,
  Section,
  TextField,
  useViewer,
  useViewerState,
} from '../kit';
import { enter } from '../world/travel';

interface Stored {
  all: Bookmark[];
  failure?: string;
}

function attempt(action: () => Bookmark[], before: Bookmark[] = []): Stored {
  try {
    return { all: action() };
  } catch (error) {
    return { all: before, failure: messageOf(error) };
  }
}

export default function Bookmarks(): ReactElement | null {
  const viewer = useViewer();
  const subject = useViewerState((state) => state.subject);
  const [{ all, failure }, setStored] = useState(() => attempt(() => readBookmarks(localStorage)));
  const [name, setName] = useState('');
  if (!subject) return null;
  const world = { key: subject.key, name: subject.name };
  const own = all.filter((bookmark) => bookmark.world.key === world.key);
  // A world's key changes when it is upgraded or its spawn is moved.
  const namesakes = all.filter((bookmark) => bookmark.world.key !== world.key && bookmark.world.name === world.name);
  const change = (how: (stored: Bookmark[]) => Bookmark[]): void =>
    setStored(attempt(() => changeBookmarks(localStorage, how), all));

  function add(event: FormEvent): void {
    event.preventDefault();
    const { camera, mode } = viewer.rig.state.getState();
    const { dimension, cutY } = viewer.state.getState();
    if (!dimension) return;
    const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
    const title = name.trim() || `Near ${formatPlace(viewer.rig.focus().map(Math.floor))}`;
    change((stored) => [...stored, { id, name: title, world, dimension, camera, mode, cutY }]);
    setName('');
  }

  async function visit({ dimension, camera, mode, cutY }: Bookmark): Promise<void> {
    const isHere = dimension === viewer.state.getState().dimension;
    if (!isHere && !(await enter(viewer, dimension))) return;
    viewer.terrain.setCutY(cutY);
    viewer.rig.setMode(mode);
    if (isHere) viewer.rig.glideTo(camera);
    else viewer.rig.set(camera);
  }

  const rowOf = (bookmark: Bookmark): ReactElement => {
    const { id, camera, dimension } = bookmark;
    const remove = (): void => change((stored) => stored.filter((other) => other.id !== id));
    return (
      <ListRow
        key={id}
        title={bookmark.name}
        detail={`${formatPlace([camera.x, camera.y, camera.z].map(Math.floor))} · ${dimensionName(dimension)}`}
        actions={<IconButton icon={Trash2} label={`Delete ${bookmark.name}`} onClick={remove} />}
        onClick={() => visit(bookmark)}
      />
    );
  };
  return (
    <Section title="Bookmarks">
      {failure && <Notice severity="warning">Bookmarks cannot be kept in this browser: {failure}.</Notice>}
      {own.length > 0 && <List label="Bookmarks">{own.map(rowOf)}</List>}
      <form onSubmit={add}>
        <TextField
          label="Name this view"
          placeholder="Name this view"
          hideLabel
          maxLength={100}
          value={name}
          onChange={setName}
          action={<IconButton type="submit" icon={BookmarkPlus} label="Add a bookmark" />}
        />
      </form>
      {namesakes.length > 0 && (
        <>
          <p className="hint">From an earlier state of this world, or another of the same name:</p>
          <List label="Bookmarks of the same name">{namesakes.map(rowOf)}</List>
        </>
      )}
    </Section>
  );
}
