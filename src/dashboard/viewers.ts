import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { BrowserCaller } from '../guards/caller.js';
import { MembersService } from '../members/members.service.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { Forms } from '../sign-in/forms.js';
import type { Viewer } from './layout.js';

@Injectable()
export class Viewers {
  constructor(
    private readonly members: MembersService,
    private readonly programme: ProgrammeService,
    private readonly forms: Forms,
  ) {}

  async of({ session }: BrowserCaller, reply: FastifyReply): Promise<Viewer> {
    const [member, { timeZone }] = await Promise.all([this.members.get(session.memberId), this.programme.get()]);
    const csrf = this.forms.csrfToken(reply);
    return {
      member,
      timeZone,
      formTo: (action, hidden) => ({ action, csrf, hidden: { member: member.id, ...hidden } }),
    };
  }
}
