import { FIELDS, type ImportKind } from '../../../modules/imports/mapping/fields.js';
import { en } from '../../../platform/i18n/en/index.js';
import type { MessageKey } from '../../../platform/i18n/message.js';
import { SETTINGS } from './check-form.js';
import { labelOf } from './import-words.js';

const ALLOW_REPEATS = `If it is another sale, tick "${SETTINGS.allowRepeats.label}" when you check the file.`;

/** The messages whose last sentence names a flag of the command line, and what a page says in its place. */
const PAGE_ADVICE = {
  'cell.ambiguousDate': 'Answer the question about dates when you check the file',
  'cell.ambiguousNumber': 'Answer the question about numbers when you check the file',
  'cell.dateClash': 'Correct one, or answer the question about dates',
  'cell.markClash': 'Correct one, or answer the question about numbers',
  'file.badByte': 'Save it again as CSV UTF-8, or choose its encoding below',
  'file.mixedEncoding': 'Save it again, or choose its encoding below',
  'import.currencyRequired': 'Add a column for it, or choose one for the whole file',
  'import.likelyRepeat': ALLOW_REPEATS,
  'import.likelyRepeatOfEarn': ALLOW_REPEATS,
} satisfies Partial<Record<MessageKey, string>>;

/** The messages that end in `{columns}`, a list of the API's names for fields. */
const COLUMN_LISTS = ['file.missingColumns', 'file.noHeader'] as const;

/** A pattern for a message's last sentence, in which each parameter is one word. */
function lastSentenceOf(key: MessageKey): string {
  const parts = (en[key].split('. ').at(-1) ?? '').split(/\{\w+\}/);
  return parts.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('\\S*\\w');
}

const ADVICE_PATTERNS = Object.entries(PAGE_ADVICE).map(
  ([key, advice]) => [new RegExp(lastSentenceOf(key as MessageKey), 'g'), advice] as const,
);
const COLUMN_LIST = new RegExp(`(?:${COLUMN_LISTS.map(lastSentenceOf).join('|')}).*`);

/**
 * Rewords a reason for a page, which has its own names for flags and fields. A reason is stored as the text that the API
 * and the file of refused rows give, without its key, so each message is recognised by its text in the catalogue.
 */
export function reasonWords(kind: ImportKind, reason: string): string {
  const names = FIELDS[kind].map(({ name }) => name).join('|');
  const label = (name: string): string => labelOf(kind, name);
  return ADVICE_PATTERNS.reduce((text, [pattern, advice]) => text.replace(pattern, advice), reason)
    .replace(new RegExp(`(?<=^|[.;] )(${names})(?= (?:"|is |must ))`, 'g'), label)
    .replace(COLUMN_LIST, (sentence) => sentence.replace(new RegExp(`\\b(${names})\\b`, 'g'), label));
}
