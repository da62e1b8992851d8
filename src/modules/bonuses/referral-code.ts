import { randomInt } from 'node:crypto';
import { normaliseCode } from '../../platform/input/typed-digits.js';

/** No vowels, so that it spells nothing, and no 0, 1 or L, which are misread. */
const ALPHABET = '23456789BCDFGHJKMNPQRSTVWXYZ';
const LENGTH = 8;
const CODE = new RegExp(`^[${ALPHABET}]{${LENGTH}}$`);

export const newReferralCode = (): string =>
  Array.from({ length: LENGTH }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join('');

/** Reads any letter case, with spaces or dashes. */
export function parseReferralCode(typed: string): string | undefined {
  const code = normaliseCode(typed).toUpperCase();
  return CODE.test(code) ? code : undefined;
}

export const formatReferralCode = (code: string): string => `${code.slice(0, LENGTH / 2)}-${code.slice(LENGTH / 2)}`;
