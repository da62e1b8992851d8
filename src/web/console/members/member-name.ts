import { nameOf, type Member } from '../../../modules/members/member.entity.js';
import { ERASED_MEMBER } from '../../shared/formats.js';

export function memberTitle(member: Pick<Member, 'id' | 'name' | 'phone' | 'email' | 'status'>): string {
  return member.status === 'erased' ? ERASED_MEMBER : nameOf(member);
}
