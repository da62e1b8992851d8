import { Duration } from 'luxon';
import type { ComponentChildren, VNode } from 'preact';
import { scopeWords } from '../shared/access-words.js';

/** One item on each line. With none, a `FactList` leaves the fact out. */
export function linesOf(items: ComponentChildren[]): VNode | null {
  const given = items.filter(Boolean);
  if (given.length === 0) return null;
  return (
    <ul class="list">
      {given.map((item) => (
        <li>{item}</li>
      ))}
    </ul>
  );
}

export function describeSeconds(seconds: number): string {
  const parts = Duration.fromObject({ seconds }, { locale: 'en' }).shiftTo('days', 'hours', 'minutes', 'seconds');
  return parts.toHuman({ showZeros: false });
}

export const scopeLines = (scopes: string[]): VNode | null => linesOf(scopes.map((scope) => scopeWords(scope).label));
