import type { ReactElement } from 'react';
import { ImportSection } from './import-section';
import { KeptSection } from './kept-section';

export default function StoragePanel(): ReactElement {
  return (
    <>
      <ImportSection />
      <KeptSection />
    </>
  );
}
