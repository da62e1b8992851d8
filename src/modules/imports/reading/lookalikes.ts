/** A spreadsheet keeps no more digits than this. */
const MAX_DIGITS = 15;
const GROUPED_OR_PLAIN = /^([1-9]\d{0,2}(?:[.\s'’]\d{3})+|\d+)(?:[.,]00?)?$/;
const SEPARATORS = ['', '.', ' ', '\u00a0', '\u202f', "'", '’'];

/**
 * The other references that a spreadsheet may have turned into this one, or this one into: the same number with other
 * separators, or with other leading zeros. They may also be different receipts.
 */
export function lookalikesOf(reference: string): string[] {
  const digits = GROUPED_OR_PLAIN.exec(reference)?.[1]
    ?.replace(/\D/g, '')
    .replace(/^0+(?=\d)/, '');
  if (digits === undefined || digits.length > MAX_DIGITS) return [];
  const grouped = SEPARATORS.map((separator) => digits.replace(/\B(?=(\d{3})+$)/g, separator));
  const padded = Array.from({ length: MAX_DIGITS - digits.length }, (_, index) => '0'.repeat(index + 1) + digits);
  return [...new Set([...grouped, ...padded])].filter((form) => form !== reference);
}
