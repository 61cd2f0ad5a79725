import { Download, Play, RefreshCw } from 'lucide-react';
import type { KeyboardEvent, ReactElement } from 'react';
import { useStore } from 'zustand';
import { Button, download, Facts, IconButton, Notice, Section, Select, useViewer, useViewerState } from '../kit';
import { AnswerTable } from './answer-table';
import { sqlConsoleOf } from './kept';
import { NoSave, TaskStatus, useHasSave } from './parts';

const INDEX = '-1';

export default function SqlPanel(): ReactElement {
  const sqlConsole = sqlConsoleOf(useViewer());
  const { databases, chosen, tables, examples, sql, answer } = useStore(sqlConsole.state);
  const worldName = useViewerState((state) => state.subject?.name);
  const hasSave = useHasSave();
  if (!hasSave && databases.length === 0) return <NoSave />;

  function run(text = sql): void {
    sqlConsole.state.update({ sql: text });
    void sqlConsole.run();
  }

  function runOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    run();
  }

  function readAgain(): void {
    sqlConsole.forgetIndex();
    run();
  }

  async function exportIndex(): Promise<void> {
    const index = await sqlConsole.exportIndex();
    if (index) download(`${worldName}.sqlite`, index);
  }

  return (
    <>
      <Section>
        <div className="search-pair">
          <Select
            label="Database"
            value={chosen ? String(databases.indexOf(chosen)) : INDEX}
            options={[
              { value: INDEX, label: 'This world' },
              ...databases.map(({ path }, i) => ({ value: String(i), label: path.replace(/^.*\bplugins\//, '') })),
            ]}
            onChange={(value) => sqlConsole.choose(databases[Number(value)] ?? null)}
          />
          <Select
            label="Examples"
            value={String(examples.findIndex((example) => example.sql === sql))}
            options={[
              { value: '-1', label: 'Choose one…' },
              ...examples.map(({ title }, i) => ({ value: String(i), label: title })),
            ]}
            onChange={(value) => examples[Number(value)] && run(examples[Number(value)].sql)}
          />
        </div>
        {chosen?.warning && <Notice severity="warning">{chosen.warning}</Notice>}
        <textarea
          className="input sql-query"
          aria-label="Query"
          rows={6}
          autoCapitalize="off"
          autoCorrect="off"
          spellCheck={false}
          value={sql}
          onChange={(event) => sqlConsole.state.update({ sql: event.currentTarget.value })}
          onKeyDown={runOnEnter}
        />
        <div className="row">
          <Button variant="primary" icon={Play} title="Run (Ctrl+Enter)" onClick={() => run()}>
            Run
          </Button>
          <span className="grow hint">Rows with x and z become pins.</span>
          {!chosen && tables && <IconButton icon={RefreshCw} label="Read the world again" onClick={readAgain} />}
          {!chosen && (
            <Button variant="quiet" icon={Download} onClick={exportIndex}>
              Export .sqlite
            </Button>
          )}
        </div>
        <TaskStatus task={sqlConsole.task} />
      </Section>
      {answer && <AnswerTable answer={answer} />}
      {tables && (
        <Section title="Tables">
          <div className="sql-tables">
            <Facts rows={tables.map(({ name, columns }) => [name, columns.join(', ')])} />
          </div>
        </Section>
      )}
    </>
  );
}
