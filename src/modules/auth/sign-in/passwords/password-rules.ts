import { msg, type Message } from '../../../../platform/i18n/message.js';
import { parseIdentifier } from '../../../members/identifier.js';
import type { Member } from '../../../members/member.entity.js';

export const MIN_PASSWORD_LENGTH = 8;
export const MAX_PASSWORD_LENGTH = 128;

const SEQUENCES = [
  '01234567890123456789',
  '98765432109876543210',
  'abcdefghijklmnopqrstuvwxyz',
  'qwertyuiop',
  'asdfghjkl',
];
const COMMON_PASSWORDS = /^(passw[o0]rd|brightspark|zimbabwe|iloveyou)\d*!?$/;

/** Why a member may not choose this password. No kind of character is required, because length protects better. */
export function problemWithPassword(password: string, member: Pick<Member, 'phone' | 'email'>): Message | undefined {
  const { length } = Array.from(password);
  if (length < MIN_PASSWORD_LENGTH) return msg('password.tooShort', { min: MIN_PASSWORD_LENGTH });
  if (length > MAX_PASSWORD_LENGTH) return msg('password.tooLong', { max: MAX_PASSWORD_LENGTH });
  const asIdentifier = parseIdentifier(password)?.value;
  if (asIdentifier && [member.phone, member.email].includes(asIdentifier)) {
    return msg('password.ownIdentifier');
  }
  const plain = password.toLowerCase();
  const isObvious =
    new Set(plain).size < 3 || SEQUENCES.some((sequence) => sequence.includes(plain)) || COMMON_PASSWORDS.test(plain);
  return isObvious ? msg('password.tooCommon') : undefined;
}
