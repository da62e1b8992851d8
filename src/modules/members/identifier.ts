import { parsePhoneNumberFromString } from 'libphonenumber-js';
import { msg } from '../../platform/i18n/message.js';
import { parseEmail } from '../../platform/input/email.js';

const HOME_COUNTRY = 'ZW';
const MAX_TYPED_LENGTH = 254;

export const NOT_AN_IDENTIFIER = msg('signIn.notAnIdentifier');

/** How a member is reached and recognised: a phone in E.164, or an e-mail address in lower case. */
export interface Identifier {
  kind: 'phone' | 'email';
  value: string;
}

export function parsePhone(typed: string): string | undefined {
  // Copying a number from a phone's contacts brings invisible direction marks with it.
  const text = typed
    .replace(/\p{Cf}/gu, '')
    .replace(/\s/g, ' ')
    .trim();
  if (text.length > MAX_TYPED_LENGTH) return undefined;
  // The second candidate is for a foreign number that lost its plus sign, as happens in an unencoded query string.
  for (const candidate of [text, `+${text}`]) {
    const phone = parsePhoneNumberFromString(candidate, { defaultCountry: HOME_COUNTRY, extract: false });
    if (phone?.isValid() && phone.ext === undefined) return phone.number;
  }
  return undefined;
}

export function parseIdentifier(typed: string): Identifier | undefined {
  const kind = typed.includes('@') ? 'email' : 'phone';
  const value = kind === 'email' ? parseEmail(typed) : parsePhone(typed);
  return value === undefined ? undefined : { kind, value };
}
