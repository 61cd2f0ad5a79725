import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { shader } from '@codemirror/legacy-modes/mode/clike';
import { setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { type ReactElement, useEffect, useEffectEvent, useRef } from 'react';
import type { Diagnostic } from '../../shaders/source/origin';

const EXTENSIONS = [
  lineNumbers(),
  EditorView.lineWrapping,
  history(),
  highlightActiveLine(),
  bracketMatching(),
  keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, indentWithTab]),
  StreamLanguage.define(shader),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: 'shader-comment' },
      { tag: [tags.keyword, tags.typeName, tags.meta], class: 'shader-keyword' },
      { tag: [tags.number, tags.string, tags.atom], class: 'shader-literal' },
    ]),
  ),
  EditorView.theme({}, { dark: true }),
];

interface Props {
  file: string;
  text: string;
  diagnostics: readonly Diagnostic[];
  /** Each new one with a line moves the caret there. */
  jump: { line?: number };
  onChange(text: string): void;
}

const lineAt = ({ state }: EditorView, line: number) => state.doc.line(Math.min(line, state.doc.lines));

/** An editor for one file. */
export function CodeField({ file, text, diagnostics, jump, onChange }: Props): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const report = useEffectEvent(onChange);
  const currentText = useEffectEvent(() => text);

  useEffect(() => {
    const label = {
      'aria-label': `Source of ${file}`,
      'aria-description': 'Press Escape and then Tab to leave.',
      tabindex: '0',
    };
    const view = new EditorView({
      parent: parent.current as HTMLElement,
      doc: currentText(),
      extensions: [
        EXTENSIONS,
        EditorView.contentAttributes.of(label),
        EditorView.updateListener.of(({ docChanged, state, transactions }) => {
          if (docChanged && !transactions.some((change) => change.isUserEvent('revert'))) report(state.doc.toString());
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [file]);

  useEffect(() => {
    const view = editor.current;
    if (!view || view.state.doc.toString() === text) return;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, userEvent: 'revert' });
  }, [text]);

  useEffect(() => {
    const view = editor.current;
    if (!view) return;
    const marks = diagnostics
      .filter((diagnostic) => diagnostic.file === file)
      .map(({ line, severity, message }) => {
        const { from, to, text } = lineAt(view, line);
        return { from: Math.min(to, from + text.length - text.trimStart().length), to, severity, message };
      });
    view.dispatch(setDiagnostics(view.state, marks));
    if (!view.hasFocus) return;
    // The list of errors grows over the editor, and must not cover the line being typed.
    view.dom.closest('section')?.scrollIntoView({ block: 'end' });
    view.dispatch({ scrollIntoView: true });
  }, [diagnostics, file]);

  useEffect(() => {
    const view = editor.current;
    if (!view || jump.line === undefined) return;
    const anchor = lineAt(view, jump.line).to;
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    view.focus();
  }, [jump]);

  // biome-ignore lint/a11y/noStaticElementInteractions: it only keeps typed keys from the page's shortcuts
  return <div ref={parent} className="shader-code" onKeyDown={(event) => event.stopPropagation()} />;
}
