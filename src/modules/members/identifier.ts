import { msg } from '../../platform/i18n/message.js';
import { parseEmail } from '../../platform/input/email.js';
import { parsePhone } from './phone.js';

export const NOT_AN_IDENTIFIER = msg('signIn.notAnIdentifier');

/** How a member is reached and recognised: a phone in E.164, or an e-mail address in lower case. */
export interface Identifier {
  kind: 'phone' | 'email';
  value: string;
}

export function parseIdentifier(typed: string): Identifier | undefined {
  const kind = typed.includes('@') ? 'email' : 'phone';
  const value = kind === 'email' ? parseEmail(typed) : parsePhone(typed);
  return value === undefined ? undefined : { kind, value };
}
