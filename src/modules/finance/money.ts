import { data as ISO_4217 } from 'currency-codes';
import { Decimal } from 'decimal.js';

/** Enough digits that a product is never rounded on the way. */
const Exact = Decimal.clone({ precision: 60, rounding: Decimal.ROUND_HALF_UP });

export const CURRENCIES = new Set([...Intl.supportedValuesOf('currency'), 'ZWG']);

/** ISO 4217 gives these units of account no smallest unit, which the library reports as no places. */
const UNITS_OF_ACCOUNT = ['XDR', 'XSU'];

/** `Intl` cannot be asked, because it gives the places that are usually shown: none for COP, which has two. */
const PLACES = new Map(
  ISO_4217.filter(({ code }) => !UNITS_OF_ACCOUNT.includes(code)).map(({ code, digits }) => [code, digits]),
);

/** A currency that is withdrawn, such as ZWL, or is newer than the list has two places. */
const placesOf = (currency: string): number => PLACES.get(currency) ?? 2;

/** Rounded once, to the currency's smallest unit, with a half going away from zero. */
export function priceOf(sparks: number, perSpark: string, currency: string): string {
  const places = placesOf(currency);
  // Rounding inside `toFixed` would write a tiny negative amount as "-0.00".
  return new Exact(perSpark).times(sparks).toDecimalPlaces(places).toFixed(places);
}

export function sumOf(amounts: string[], currency: string): string {
  return Exact.sum(0, ...amounts).toFixed(placesOf(currency));
}
