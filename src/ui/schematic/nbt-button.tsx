import { ListTree } from 'lucide-react';
import type { ReactElement } from 'react';
import Inspection from '../../features/inspect/feature';
import { baseName } from '../../files/paths';
import { Button, openTab, useViewer } from '../kit';

/** Shows one of the open world's files in the NBT tree. */
export function NbtButton({ path }: { path: string }): ReactElement {
  const inspection = useViewer().feature(Inspection);
  async function show(): Promise<void> {
    await inspection.run((inspector) => inspector.showDocument(baseName(path), { kind: 'file', path }));
    openTab('nbt');
  }
  return (
    <Button icon={ListTree} onClick={show}>
      NBT
    </Button>
  );
}
