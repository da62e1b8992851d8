import { msg, Message } from '../i18n/message.js';
import { normalised, withLimits, type Check } from './rule.js';

export const MAX_URL_LENGTH = 2000;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** It sorts before every other, and is no row's ID. */
export const NIL_UUID = '00000000-0000-0000-0000-000000000000';

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

export const uuid: Check = (value) => (typeof value === 'string' && isUuid(value) ? undefined : msg('input.uuid'));

/** NUL and half a surrogate pair are valid in JSON, but PostgreSQL cannot store them. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed();
}

export function text(maxLength: number, minLength = 1): Check {
  return withLimits({ minLength, maxLength }, (value) => {
    if (typeof value !== 'string') return msg('input.string');
    // An emoji is two UTF-16 units and one character.
    if (value.length < minLength || (value.length > maxLength && Array.from(value).length > maxLength)) {
      return minLength > 0
        ? msg('input.length', { min: minLength, max: maxLength })
        : msg('input.maxLength', { max: maxLength });
    }
    return isStorable(value) ? undefined : msg('input.unstorable');
  });
}

/** A name: shown on one line, in pages, messages and terminals. */
export function oneLine(maxLength: number): Check {
  return both(text(maxLength), (value) =>
    /\S/.test(value as string) && !/\p{Cc}/u.test(value as string) ? undefined : msg('input.oneLine'),
  );
}

export function wholeNumber(min: number, max: number): Check {
  const problem = msg('input.wholeNumber', { min, max });
  return withLimits({ minimum: min, maximum: max }, (value) => {
    if (typeof value === 'string') return msg('input.wholeNumberNotString', { min, max });
    return typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max ? undefined : problem;
  });
}

/** A whole number as a query or a setting holds it. */
export function digits(min: number, max: number): Check {
  const check = wholeNumber(min, max);
  return withLimits({ type: 'integer', ...check.limits }, (value, input) =>
    check(typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : NaN, input),
  );
}

export const boolean: Check = (value) => (typeof value === 'boolean' ? undefined : msg('input.boolean'));

/** Reads a query's boolean as `true` or `false`. PHP writes those as `1` and `0`, and Python as `True` and `False`. */
export function spelledAsBoolean(value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (/^(true|1)$/i.test(value)) return 'true';
  return /^(false|0)$/i.test(value) ? 'false' : value;
}

export const queryBoolean = normalised(spelledAsBoolean, oneOf(['true', 'false']));

export function oneOf(choices: readonly string[]): Check {
  return withLimits({ enum: choices }, (value) =>
    choices.includes(value as string) ? undefined : msg('input.oneOf', { choices: choices.join(', ') }),
  );
}

export function matching(pattern: RegExp, problem: Message): Check {
  // JSON Schema's patterns have no flags.
  return withLimits(pattern.flags ? {} : { pattern: pattern.source }, (value) =>
    typeof value === 'string' && pattern.test(value) ? undefined : problem,
  );
}

export function listOf(checkItem: Check, maxItems: number, minItems = 0): Check {
  return withLimits({ minItems, maxItems, items: checkItem.limits }, (value, input) => {
    if (!Array.isArray(value) || value.length < minItems || value.length > maxItems) {
      return msg('input.list', { minItems, maxItems });
    }
    for (const [index, item] of value.entries()) {
      const problem = checkItem(item, input);
      if (problem) return msg('input.item', { position: index + 1, problem });
    }
    return undefined;
  });
}

/** URL parsers forgive spaces and control characters, but a stored URL is used as it was given. */
export function parseUrl(value: unknown): URL | undefined {
  if (typeof value !== 'string' || value.length > MAX_URL_LENGTH) return undefined;
  return /[\s\p{Cc}\p{Cs}\\]/u.test(value) ? undefined : (URL.parse(value) ?? undefined);
}

export function isLoopback(url: string): boolean {
  return ['localhost', '127.0.0.1', '[::1]'].includes(new URL(url).hostname);
}

export const webUrl = withLimits({ maxLength: MAX_URL_LENGTH }, (value) =>
  parseUrl(value) && /^https?:\/\/[^/]/i.test(value as string)
    ? undefined
    : msg('input.webUrl', { max: MAX_URL_LENGTH }),
);

export function both(first: Check, second: Check): Check {
  return withLimits(
    { ...first.limits, ...second.limits },
    (value, input) => first(value, input) ?? second(value, input),
  );
}
