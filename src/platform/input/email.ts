import { isEmail } from 'class-validator';
import { msg } from '../i18n/message.js';
import type { Check } from './rule.js';

const MAX_LENGTH = 254;

export function parseEmail(typed: string): string | undefined {
  const address = typed.trim().toLowerCase();
  // Quoted local parts are valid, but nobody's, and may hold line breaks that would end a mail header.
  return address.length <= MAX_LENGTH && !/["\s\p{C}]/u.test(address) && isEmail(address) ? address : undefined;
}

export const emailAddress: Check = (value) =>
  typeof value === 'string' && parseEmail(value) ? undefined : msg('input.email');
