import { Message, msg } from '../i18n/message.js';
import { isStorable } from './checks.js';
import { normalised, type Check } from './rule.js';

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** PHP has one type for lists and objects, and writes an empty one as `[]`. */
const emptyListAsObject = (value: unknown): unknown => (Array.isArray(value) && value.length === 0 ? {} : value);

/** Any JSON object that can be stored and given back unchanged. The object itself is the first level. */
export function jsonObject({ maxBytes, maxLevels }: { maxBytes: number; maxLevels: number }): Check {
  function problemIn(value: unknown, level: number): Message | undefined {
    if (typeof value === 'string' && !isStorable(value)) return msg('input.unstorable');
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      return msg('input.unsafeNumber');
    }
    if (typeof value !== 'object' || value === null) return undefined;
    if (level > maxLevels) return msg('input.tooDeep', { maxLevels });
    for (const [key, item] of Object.entries(value)) {
      const problem = problemIn(key, level) ?? problemIn(item, level + 1);
      if (problem) return problem;
    }
    return undefined;
  }

  return normalised(emptyListAsObject, (value) => {
    if (!isJsonObject(value)) return msg('input.object');
    // Depth first: serialising a deeply nested value would overflow the stack.
    return (
      problemIn(value, 1) ??
      (Buffer.byteLength(JSON.stringify(value)) > maxBytes ? msg('input.tooManyBytes', { maxBytes }) : undefined)
    );
  });
}
