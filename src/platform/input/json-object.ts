import { isStorable } from './checks.js';
import type { Check } from './rule.js';

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Any JSON object that can be stored and given back unchanged. The object itself is the first level. */
export function jsonObject({ maxBytes, maxLevels }: { maxBytes: number; maxLevels: number }): Check {
  function problemIn(value: unknown, level: number): string | undefined {
    if (typeof value === 'string' && !isStorable(value)) return 'must not contain NUL or half of a surrogate pair';
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      return 'must not contain a number beyond 2^53 - 1, which would lose digits; send it as a string';
    }
    if (typeof value !== 'object' || value === null) return undefined;
    if (level > maxLevels) return `must be at most ${maxLevels} levels deep`;
    for (const [key, item] of Object.entries(value)) {
      const problem = problemIn(key, level) ?? problemIn(item, level + 1);
      if (problem) return problem;
    }
    return undefined;
  }

  return (value) => {
    if (!isJsonObject(value)) return 'must be an object';
    // Depth first: serialising a deeply nested value would overflow the stack.
    return (
      problemIn(value, 1) ??
      (Buffer.byteLength(JSON.stringify(value)) > maxBytes ? `must be at most ${maxBytes} bytes as JSON` : undefined)
    );
  };
}
