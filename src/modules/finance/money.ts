import { Decimal } from 'decimal.js';

/** Enough digits that a product is never rounded on the way. */
const Exact = Decimal.clone({ precision: 60, rounding: Decimal.ROUND_HALF_UP });

function placesOf(currency: string): number {
  return new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 2;
}

/** Rounded once, to the currency's smallest unit, with a half going away from zero. */
export function priceOf(sparks: number, perSpark: string, currency: string): string {
  return sumOf([new Exact(perSpark).times(sparks).toFixed(placesOf(currency))], currency);
}

export function sumOf(amounts: string[], currency: string): string {
  return Exact.sum(0, ...amounts).toFixed(placesOf(currency));
}
