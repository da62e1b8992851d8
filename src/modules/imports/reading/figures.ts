import { Message, msg } from '../../../platform/i18n/message.js';
import { parsePhone } from '../../members/phone.js';

const SCIENTIFIC = /^[+-]?\d+([.,]\d+)?e[+-]?\d+$/i;

/** Forms that only a spreadsheet writes. A till may put points or plain spaces in its own numbers. */
const FORMATTED_NUMBER =
  /^(?:([1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.00?)?|([1-9]\d{0,2}(?:[\u00a0\u202f]\d{3})+|\d+)(?:,00?)?)$/;

export type DecimalMark = '.' | ',';

/** How a file writes `1.250` and `1,250`, each of which can be read two ways. */
export interface NumberFormat {
  decimalMark: DecimalMark | undefined;
  /** True if an option or the file's other figures gave the mark. A mark inferred from the delimiter is not enough to read `25.000` as 25. */
  isMarkCertain: boolean;
}

/** What is wrong with one cell. */
export class BadCell extends Error {
  constructor(readonly problem: Message) {
    super(problem.key);
  }
}

/** True for `1.250` and `1,250`. */
export const isAmbiguousFigure = (text: string): boolean => /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);

/** The figure in `US$ 12.50` or `(12,50)`. Empty if the cell has none, or more than one. */
export const bareFigure = (text: string): string => /^\D*(\d(?:[\d.,\s'’]*\d)?)\D*$/.exec(text)?.[1] ?? '';

/** The decimal mark, if this figure can be read only with one of the two. */
export function unambiguousDecimalMark(text: string): DecimalMark | undefined {
  const [, mark] = /^[\d.,\s'’]*([.,])\d+$/.exec(text) ?? [];
  if (mark !== '.' && mark !== ',') return undefined;
  if (text.split(mark).length > 2) return mark === '.' ? ',' : '.';
  return isAmbiguousFigure(text) ? undefined : mark;
}

/** The mark to read a figure with. It refuses one that the file leaves open to both readings. */
export function decimalMarkOf(figure: string, { decimalMark, isMarkCertain }: NumberFormat): DecimalMark | undefined {
  const mark = unambiguousDecimalMark(figure) ?? decimalMark;
  if (isAmbiguousFigure(figure) && !isMarkCertain && (mark === undefined || figure.includes(mark))) {
    const [ifWhole, ifDecimal] = figure.includes('.') ? ['comma', 'point'] : ['point', 'comma'];
    throw new BadCell(msg('cell.ambiguousNumber', { digits: figure.replace(/\D/, ''), ifWhole, ifDecimal }));
  }
  return mark;
}

/** A whole number as spreadsheets write them: `1250`, `1,250`, `1 250`, `1.250,00`. */
export function readWhole(text: string, format: NumberFormat): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const [, lead, places = '', exponent] = /^(\d)(?:[.,](\d+))?e\+?(\d+)$/i.exec(text) ?? [];
  if (places.length === Number(exponent)) return Number(`${lead}${places}`);
  if (SCIENTIFIC.test(text)) throw new BadCell(msg('cell.scientificNumber'));
  const [, sign, body = ''] = /^([+-]?)([\d.,\s']+)$/.exec(text.normalize('NFKC').replaceAll('’', "'")) ?? [];
  const mark = decimalMarkOf(body, format);
  const [whole = '', fraction = '0'] = body.split(mark ?? '.');
  if (!/^(\d+|[1-9]\d{0,2}([.,\s']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})$/.test(whole) || !/^0+$/.test(fraction))
    throw new BadCell(msg('cell.notWholeNumber'));
  return Number(`${sign}${whole.replace(/\D/g, '')}`);
}

/** Reads text that a spreadsheet may have formatted as a number, such as a phone or receipt number. */
export function readDigits(text: string): string {
  if (SCIENTIFIC.test(text) && /[.,+]/.test(text)) {
    throw new BadCell(msg('cell.scientificDigits'));
  }
  return unformatted(text);
}

/** `1042` for a spreadsheet's `1,042` or `1042.0`. Any other text is left as it is. */
export function unformatted(text: string): string {
  const [, withPoint, withComma] = FORMATTED_NUMBER.exec(text) ?? [];
  return (withPoint ?? withComma)?.replace(/\D/g, '') ?? text;
}

/**
 * Removes NUL padding, and what people add to stop a spreadsheet changing a cell: `="0771…"` or a leading apostrophe.
 */
export function unwrapCell(cell: string): string {
  return cell
    .replaceAll('\0', '')
    .trim()
    .replace(/^="(.*)"$|^'(?=[\d=+@-])/s, '$1');
}

export function readPhone(text: string): string {
  const phone = parsePhone(readDigits(text));
  if (!phone) throw new BadCell(msg('cell.notPhone'));
  return phone;
}
