import { msg } from '../../../platform/i18n/message.js';
import type { SwitchedOn } from '../../programme/switches.service.js';
import type { Item, Place, View } from '../engine/screen.js';

/** A step stores the items that it has numbered, so a long list is read this many at a time. */
export const ITEMS_PER_READ = 12;

/** The part of a list that follows the `skipped` items. */
export function partOf<Thing>(
  things: Thing[],
  skipped: number,
  itemFor: (thing: Thing) => Item,
  placeAfter: (skipped: number) => Place,
): Pick<View, 'list' | 'rest'> {
  const next = skipped + ITEMS_PER_READ;
  return {
    list: { items: things.slice(skipped, next).map(itemFor), skipped },
    rest: things.length > next ? placeAfter(next) : undefined,
  };
}

export const languageMenu = ({ languages }: SwitchedOn, placeFor: (tag: string) => Place): View => ({
  lines: [msg('ussd.chooseLanguage')],
  list: { items: languages.map(({ tag, name }) => ({ label: (fit) => fit(name), to: placeFor(tag) })), skipped: 0 },
});
