import { Undo2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { ShaderPatches } from '../../features/shaders/shader-patches';
import type { ShaderState } from '../../features/shaders/state';
import type { Pack } from '../../shaders/patch';
import type { Origin } from '../../shaders/source/origin';
import { Button, List, ListRow, plural, Select, SeverityIcon } from '../kit';
import { CodeField } from './code-field';
import './shaders.css';

interface Props {
  state: ShaderState;
  pack: Pack;
  patches: ShaderPatches;
}

/** The file that holds the opaque patch's entry point: in a large pack, the one that an author wants first. */
function firstFile({ texts }: Pack, files: readonly string[]): string | undefined {
  return (
    files.find((file) => texts.get(file)?.includes('voxy_emitFragment')) ??
    files.find((file) => file.endsWith('voxy_opaque.glsl')) ??
    files[0]
  );
}

function statusOf({ isCompiling, diagnostics, outcome }: ShaderState): string {
  if (isCompiling) return 'Compiling…';
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  if (errors > 0)
    return `${plural(errors, 'error')}.${outcome.kind === 'drawing' ? ' The last good shader keeps drawing.' : ''}`;
  return diagnostics.length > 0 ? `Compiled, with ${plural(diagnostics.length, 'warning')}.` : 'Compiled.';
}

export function SourceEditor({ state, pack, patches }: Props): ReactElement | null {
  const { files, diagnostics, isEdited } = state;
  const [place, setPlace] = useState<Partial<Origin>>({});
  const file = place.file !== undefined && pack.texts.has(place.file) ? place.file : firstFile(pack, files);
  if (file === undefined) return state.isCompiling ? <p className="section hint">Compiling…</p> : null;
  const options = [...new Set([...files, file])].map((path) => ({ value: path, label: path }));

  function edit(path: string, text: string): void {
    // Or an edit could make another file the first.
    if (place.file !== path) setPlace({ file: path });
    patches.edit(path, text);
  }

  return (
    <section className="section shader-editor" aria-label="Editor">
      <div className="row">
        <div className="grow">
          <Select label="File" hideLabel value={file} options={options} onChange={(file) => setPlace({ file })} />
        </div>
        <Button
          variant="quiet"
          icon={Undo2}
          disabled={!isEdited}
          title="Undo all edits to this patch"
          onClick={() => patches.revert()}
        >
          Revert
        </Button>
      </div>
      <CodeField
        key={file}
        file={file}
        text={pack.texts.get(file) ?? ''}
        diagnostics={diagnostics}
        jump={place}
        onChange={(text) => edit(file, text)}
      />
      <div className="shader-report">
        <div className="row">
          <p className={diagnostics[0]?.severity === 'error' ? 'hint grow error-text' : 'hint grow'} role="status">
            {statusOf(state)}
          </p>
          <p className="hint shader-exit">Esc, then Tab, leaves</p>
        </div>
        {diagnostics.length > 0 && (
          <div className="shader-faults">
            <List label="Errors and warnings">
              {diagnostics.map(({ severity, file, line, message }) => (
                <ListRow
                  key={`${severity}:${file}:${line}:${message}`}
                  lead={<SeverityIcon severity={severity} />}
                  title={message}
                  detail={`${file}:${line}`}
                  onClick={() => setPlace({ file, line })}
                />
              ))}
            </List>
          </div>
        )}
      </div>
    </section>
  );
}
