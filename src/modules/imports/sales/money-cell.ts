import { msg } from '../../../platform/i18n/message.js';
import { CURRENCIES } from '../../../platform/money.js';
import { BadCell, decimalMarkOf, type NumberFormat } from '../reading/figures.js';

/** `$` is not here, because many currencies use it. */
const SIGNS: Record<string, string> = {
  US$: 'USD',
  USD$: 'USD',
  ZIG: 'ZWG',
  ZG: 'ZWG',
  R: 'ZAR',
  P: 'BWP',
  '£': 'GBP',
  '€': 'EUR',
};

const MONEY = /^([a-z\p{Sc}]{0,4})\s*(\d[\d.,\s']*\d|\d|[.,]\d+)\s*([a-z\p{Sc}]{0,4})$/iu;
const NEGATIVE = /^\(.*\d.*\)$|^\D*[-−]\D*\d|\d\s*-$/;
const WHOLE_PART = /^(\d*|[1-9]\d{0,2}([.,\s']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})$/;

export function readCurrency(text: string): string {
  const code = SIGNS[text.toUpperCase()] ?? text.toUpperCase();
  if (!CURRENCIES.has(code)) throw new BadCell(msg('cell.notCurrency'));
  return code;
}

/** Money as tills and spreadsheets write it, such as `12.50`, `US$1,250.00` or `540,00 ZiG`, with any currency that it names. */
export function readMoney(text: string, format: NumberFormat): { total: string; currency?: string } {
  const plain = text.normalize('NFKC').replaceAll('’', "'");
  if (NEGATIVE.test(plain)) throw new BadCell(msg('cell.negativeMoney'));
  const [, lead, places = '', exponent] = /^(\d)(?:[.,](\d+))?e\+?(\d+)$/i.exec(plain) ?? [];
  if (lead) {
    // Scientific notation is exact only if it goes down to the cents.
    if (places.length < Number(exponent) + 2) throw new BadCell(msg('cell.scientificNumber'));
    return { total: `${lead}${places.slice(0, Number(exponent))}.${places.slice(Number(exponent))}` };
  }
  const [, before = '', figure, after = ''] = MONEY.exec(plain) ?? [];
  if (figure === undefined) throw new BadCell(msg('cell.notMoney'));

  const mark = decimalMarkOf(figure, format);
  const [whole = '', fraction = '', ...more] = figure.split(mark ?? '.');
  if (!WHOLE_PART.test(whole) || /\D/.test(fraction) || more.length > 0) throw new BadCell(msg('cell.notMoney'));

  const [currency, other] = new Set([before, after].filter((sign) => sign !== '' && sign !== '$').map(readCurrency));
  if (other) throw new BadCell(msg('cell.notMoney'));
  return { total: `${whole.replace(/\D/g, '') || '0'}${fraction && '.'}${fraction}`, currency };
}
