import type { Command } from 'commander';
import { validate, type InputClass } from '../../platform/input/validate.js';
import type { OutputOptions } from './output.js';

/** Flags are named after the operator API's fields, and checked by the same classes. */
export type Flags = OutputOptions & Record<string, unknown>;

export function operatorCommand(parent: Command, usage: string, description: string): Command {
  return parent.command(usage).description(description).option('--json', 'print the result as JSON');
}

// Commander turns a parser's null into an empty string, so a flag says "clear this" with a value of its own.
const CLEARED = Symbol('cleared');

export function inputFrom<Input extends object>(type: InputClass<Input>, flags: Flags): Input {
  const fields = Object.entries(flags).map(([name, value]) => [name, value === CLEARED ? null : value] as const);
  return validate(type, Object.fromEntries(fields));
}

// A value that does not convert is passed on as it is, for the input's own check to name.
export const asText = (text: string): unknown => (text === 'none' ? CLEARED : text);
export const asNumber = (text: string): unknown => (/^-?\d+(\.\d+)?$/.test(text) ? Number(text) : asText(text));
export const asBoolean = (text: string): unknown => (/^(true|false)$/.test(text) ? text === 'true' : asText(text));

/** For a flag that may be repeated. `read` gives the items that one use of it adds. */
export function asListOf(read: (text: string) => unknown[]): (text: string, earlier: unknown) => unknown {
  return (text, earlier) =>
    text === 'none' ? CLEARED : [...(Array.isArray(earlier) ? (earlier as unknown[]) : []), ...read(text)];
}

export const asList = asListOf((text) => [text]);
