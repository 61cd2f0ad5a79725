import './tokens.css';

export { Button, CopyButton, FileButton, FileInput, IconButton } from './buttons';
export { download } from './download';
export type { Extension } from './extension';
export { type Option, Segmented, Select, Slider, StopSlider, Switch, TextField } from './fields';
export { dimensionName, formatBytes, formatCount, formatDate, plural } from './format';
export { Dialog, Facts, List, ListRow, Section } from './layout';
export { useShortcut } from './shortcut';
export { openTab } from './sidebar-store';
export { Boundary, EmptyState, Loading, Notice, ProgressBar, SeverityIcon } from './states';
export { toast } from './toast';
export { useViewer, useViewerState } from './viewer-context';
