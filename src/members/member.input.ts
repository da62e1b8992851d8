import { listOf, matching, oneLine, oneOf, text, webUrl } from '../platform/input/checks.js';
import { Checked, Optional, type Check } from '../platform/input/rule.js';
import { parseEmail, parsePhone } from './identifier.js';
import { ROLES } from './member.entity.js';

export const memberName = oneLine(100);

const phone: Check = (value) =>
  typeof value === 'string' && parsePhone(value) ? undefined : 'must be a phone number, such as "+263 77 123 4567"';

const email: Check = (value) =>
  typeof value === 'string' && parseEmail(value) ? undefined : 'must be an e-mail address';

function unlessGiven(other: string, check: Check): PropertyDecorator {
  return Checked((value, input) => {
    if (value !== undefined && value !== null) return check(value, input);
    return (input[other] ?? undefined) === undefined ? `is required unless ${other} is given` : undefined;
  });
}

export class ProfileChanges {
  @Optional(memberName) name?: string | null;
  @Optional(matching(/^[\w.-]{3,30}$/, '3 to 30 letters, digits, dots, hyphens or underscores')) username?:
    string | null;
  @Optional(webUrl) avatarUrl?: string | null;
  @Optional(text(500)) bio?: string | null;
  @Optional(webUrl) website?: string | null;
  @Optional(oneLine(100)) github?: string | null;
  @Optional(oneLine(100)) twitter?: string | null;
  @Optional(oneLine(100)) discord?: string | null;
}

export class MemberChanges extends ProfileChanges {
  @Optional(listOf(oneOf(ROLES), 20)) roles?: string[] | null;
}

export class NewMember extends MemberChanges {
  @unlessGiven('email', phone) phone?: string | null;
  @unlessGiven('phone', email) email?: string | null;
  @Optional(listOf(text(64), 100)) links?: string[] | null;
}
