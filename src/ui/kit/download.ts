/** Saves a file through the browser, which also replaces what its system forbids in a name. */
export function download(name: string, content: BlobPart, type = 'application/octet-stream'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content], { type }));
  link.download = name;
  link.click();
  // The browser may read it only after the user has picked a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
