import type { PathEditor } from '../../features/video/path-editor';

export interface EditorProps {
  editor: PathEditor;
}
