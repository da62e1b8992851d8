import { msg } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';

export function notLinked(): Refusal {
  return new Refusal('not_linked', msg('member.notLinked'));
}

export function memberSuspended(): Refusal {
  return new Refusal('member_suspended', msg('member.suspended'));
}
