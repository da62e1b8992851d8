import { Injectable } from '@nestjs/common';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { MemberExportService } from '../lifecycle/member-export.service.js';
import { MembersService } from '../members/members.service.js';

@Injectable()
export class MemberExportAdmin {
  constructor(
    private readonly members: MembersService,
    private readonly memberExport: MemberExportService,
  ) {}

  /** All that is held about a member: the same file that they can download themselves. */
  @Requires('people_read')
  async asJson(_actor: OperatorActor, id: string): Promise<ReturnType<MemberExportService['asJson']>> {
    return this.memberExport.asJson((await this.members.get(id)).id);
  }
}
