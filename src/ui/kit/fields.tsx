import { ChevronDown, type LucideIcon } from 'lucide-react';
import { type ComponentProps, type CSSProperties, type ReactElement, type ReactNode, useId } from 'react';
import './fields.css';

interface FieldProps<T> {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ReactNode;
  disabled?: boolean;
  value: T;
  onChange(value: NoInfer<T>): void;
}

export interface Option<T extends string> {
  value: T;
  label: string;
  icon?: LucideIcon;
}

interface FrameProps extends Omit<FieldProps<unknown>, 'value' | 'onChange'> {
  aside?: ReactNode;
  error?: string | null;
  children(control: { id: string; disabled?: boolean; 'aria-describedby'?: string }): ReactNode;
}

/** A label over a control, and a hint or an error under it. */
function Frame({ label, hideLabel, hint, disabled, aside, error, children }: FrameProps): ReactElement {
  const id = useId();
  const note = error || hint;
  return (
    <div className="field">
      <div className={hideLabel ? 'visually-hidden' : 'field-head'}>
        <label htmlFor={id}>{label}</label>
        {aside}
      </div>
      {children({ id, disabled, 'aria-describedby': note ? `${id}-note` : undefined })}
      {note && (
        <p id={`${id}-note`} className={error ? 'hint error-text' : 'hint'} role={error ? 'alert' : undefined}>
          {note}
        </p>
      )}
    </div>
  );
}

interface SliderProps extends FieldProps<number> {
  min: number;
  max: number;
  step?: number;
  format?(value: number): string;
}

export function Slider({ value, onChange, min, max, step = 1, format = String, ...frame }: SliderProps): ReactElement {
  const style = { '--filled': Math.min(1, Math.max(0, (value - min) / (max - min || 1))) } as CSSProperties;
  return (
    <Frame {...frame} aside={<span className="field-value">{format(value)}</span>}>
      {(control) => (
        <input
          type="range"
          className="slider"
          aria-valuetext={format(value)}
          onChange={(event) => onChange(event.currentTarget.valueAsNumber)}
          {...{ min, max, step, value, style, ...control }}
        />
      )}
    </Frame>
  );
}

/** A slider over a list of values, for ranges that span orders of magnitude. It shows values off the list as they are. */
export function StopSlider({
  stops,
  value,
  onChange,
  format = String,
  ...frame
}: Omit<SliderProps, 'min' | 'max' | 'step'> & { stops: readonly number[] }): ReactElement {
  const index = stops.findLastIndex((stop, i) => i === 0 || stop <= value);
  return (
    <Slider
      {...frame}
      min={0}
      max={stops.length - 1}
      value={index}
      format={() => format(value)}
      onChange={(next) => onChange(stops[next])}
    />
  );
}

export function Switch({
  label,
  hint,
  disabled,
  value,
  onChange,
}: Omit<FieldProps<boolean>, 'hideLabel'>): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label className="switch">
        {label}
        <input
          type="checkbox"
          role="switch"
          checked={value}
          aria-checked={value}
          aria-describedby={hint ? id : undefined}
          disabled={disabled}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
      </label>
      {hint && (
        <p id={id} className="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

type ChoiceProps<T extends string> = FieldProps<T> & { options: readonly Option<T>[] };

export function Select<T extends string>({ value, onChange, options, ...frame }: ChoiceProps<T>): ReactElement {
  return (
    <Frame {...frame}>
      {(control) => (
        <div className="select">
          <select className="input" value={value} onChange={(event) => onChange(event.target.value as T)} {...control}>
            {options.map((option) => (
              <option key={option.value} value={option.value}>
                {option.label}
              </option>
            ))}
          </select>
          <ChevronDown />
        </div>
      )}
    </Frame>
  );
}

/** One of two to four short options. The label is never shown. */
export function Segmented<T extends string>({
  label,
  value,
  onChange,
  options,
  disabled,
}: Omit<ChoiceProps<T>, 'hint' | 'hideLabel' | 'value'> & { value: T | null }): ReactElement {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {options.map(({ icon: Icon, ...option }) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={disabled}
            onChange={() => onChange(option.value)}
          />
          {Icon && <Icon />}
          {option.label}
        </label>
      ))}
    </div>
  );
}

interface TextFieldProps extends FieldProps<string>, Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  error?: string | null;
  /** A button at the end of the field. */
  action?: ReactNode;
}

export function TextField(props: TextFieldProps): ReactElement {
  const { label, hideLabel, hint, disabled, error, action, onChange, ...input } = props;
  return (
    <Frame {...{ label, hideLabel, hint, disabled, error }}>
      {(control) => (
        <div className="row">
          <input
            className="input"
            autoComplete="off"
            autoCapitalize="off"
            spellCheck={false}
            aria-invalid={Boolean(error)}
            onChange={(event) => onChange(event.currentTarget.value)}
            {...input}
            {...control}
          />
          {action}
        </div>
      )}
    </Frame>
  );
}
