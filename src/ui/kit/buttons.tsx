import { Check, Copy, type LucideIcon } from 'lucide-react';
import { type ComponentProps, type ReactElement, useEffect, useRef, useState } from 'react';
import { toast } from './toast';
import './buttons.css';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'plain' | 'primary' | 'quiet';
  icon?: LucideIcon;
}

export function Button({
  variant = 'plain',
  icon: Icon,
  children,
  className = '',
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${variant} ${className}`} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  /** Its name for screen readers, and its tooltip. */
  label: string;
  shortcut?: string;
  pressed?: boolean;
}

export function IconButton({ label, shortcut, pressed, className = '', ...rest }: IconButtonProps): ReactElement {
  return (
    <Button
      variant="quiet"
      className={`icon-only ${className}`}
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut ? `${label} (${shortcut})` : label}
      {...rest}
    />
  );
}

export function CopyButton({ label, text }: { label: string; text: string | (() => string) }): ReactElement {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(typeof text === 'string' ? text : text());
      setCopied(true);
    } catch {
      toast('The browser did not allow copying. Select the text and copy it by hand.');
    }
  }
  return <IconButton icon={copied ? Check : Copy} label={copied ? 'Copied' : label} onClick={copy} />;
}

interface FileButtonProps extends ButtonProps {
  accept?: string;
  multiple?: boolean;
  onFiles(files: File[]): void;
}

export function FileButton({ accept, multiple, onFiles, ...rest }: FileButtonProps): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button onClick={() => input.current?.click()} {...rest} />
      <FileInput ref={input} accept={accept} multiple={multiple} onFiles={onFiles} />
    </>
  );
}

export function FileInput({
  onFiles,
  ...rest
}: ComponentProps<'input'> & Pick<FileButtonProps, 'onFiles'>): ReactElement {
  return (
    <input
      type="file"
      hidden
      onChange={({ currentTarget }) => {
        const files = [...(currentTarget.files ?? [])];
        // Or picking the same file again would not count as a change.
        currentTarget.value = '';
        if (files.length > 0) onFiles(files);
      }}
      {...rest}
    />
  );
}
