import { Injectable } from '@nestjs/common';
import { sha256 } from '../../platform/crypto/secrets.js';
import { MembersService } from '../members/members.service.js';
import { parsePhone } from '../members/phone.js';
import type { TillCodeRequest } from './sparks.input.js';

export interface ResolvedMember {
  /** Empty if no member has the phone number. The ledger refuses that, after it has checked for a replay. */
  memberId: string;
  phoneHash?: string;
}

@Injectable()
export class MemberResolver {
  constructor(private readonly members: MembersService) {}

  async resolve({ userId, phone }: Pick<TillCodeRequest, 'userId' | 'phone'>): Promise<ResolvedMember> {
    if (userId) return { memberId: userId };
    const number = parsePhone(phone ?? '') ?? '';
    return { memberId: (await this.members.idByPhone(number)) ?? '', phoneHash: sha256(number) };
  }
}
