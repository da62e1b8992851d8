import { grouped } from '../format.js';
import { withLimits, type Check } from './rule.js';

export const MAX_URL_LENGTH = 2000;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

/** NUL and half a surrogate pair are valid in JSON, but PostgreSQL cannot store them. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed();
}

export function text(maxLength: number, minLength = 1): Check {
  return withLimits({ minLength, maxLength }, (value) => {
    if (typeof value !== 'string') return 'must be a string';
    // An emoji is two UTF-16 units and one character.
    if (value.length < minLength || (value.length > maxLength && Array.from(value).length > maxLength)) {
      return `must have ${minLength > 0 ? `${minLength} to` : 'at most'} ${grouped(maxLength)} characters`;
    }
    return isStorable(value) ? undefined : 'must not contain NUL or half of a surrogate pair';
  });
}

/** A name: shown on one line, in pages, messages and terminals. */
export function oneLine(maxLength: number): Check {
  return both(text(maxLength), (value) =>
    /\S/.test(value as string) && !/\p{Cc}/u.test(value as string) ? undefined : 'must be one line of visible text',
  );
}

export function wholeNumber(min: number, max: number): Check {
  const problem = `must be a whole number from ${grouped(min)} to ${grouped(max)}`;
  return withLimits({ minimum: min, maximum: max }, (value) => {
    if (typeof value === 'string') return `${problem}, not a string`;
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

export const boolean: Check = (value) => (typeof value === 'boolean' ? undefined : 'must be true or false');

export function oneOf(choices: readonly string[]): Check {
  return withLimits({ enum: choices }, (value) =>
    choices.includes(value as string) ? undefined : `must be one of ${choices.join(', ')}`,
  );
}

export function matching(pattern: RegExp, description: string): Check {
  // JSON Schema's patterns have no flags.
  return withLimits(pattern.flags ? {} : { pattern: pattern.source }, (value) =>
    typeof value === 'string' && pattern.test(value) ? undefined : `must be ${description}`,
  );
}

export function listOf(checkItem: Check, maxItems: number, minItems = 0): Check {
  return withLimits({ minItems, maxItems, items: checkItem.limits }, (value, input) => {
    if (!Array.isArray(value) || value.length < minItems || value.length > maxItems) {
      return `must be a list of ${minItems} to ${maxItems} items`;
    }
    for (const [index, item] of value.entries()) {
      const problem = checkItem(item, input);
      if (problem) return `item ${index + 1} ${problem}`;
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
    : `must be an http or https URL of at most ${grouped(MAX_URL_LENGTH)} characters`,
);

export function both(first: Check, second: Check): Check {
  return withLimits(
    { ...first.limits, ...second.limits },
    (value, input) => first(value, input) ?? second(value, input),
  );
}
