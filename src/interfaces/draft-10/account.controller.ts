import { Controller, Delete, Get, Param, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AccessTokens } from '../../auth/access-tokens.js';
import { CurrentCaller, type MemberCaller } from '../../guards/caller.js';
import type { Member } from '../../members/member.entity.js';
import { MembersService } from '../../members/members.service.js';
import { Access, member } from '../../platform/http/access.js';
import { sendJson } from '../../platform/http/send-json.js';
import { notFound } from '../../platform/refusal.js';
import { DFilter, dSuccess } from './d-shape.js';

@Controller('v1')
@Access(member())
@UseFilters(DFilter)
export class DAccountController {
  constructor(
    private readonly members: MembersService,
    private readonly tokens: AccessTokens,
  ) {}

  @Get('my/account')
  async account(@CurrentCaller() { token }: MemberCaller, @Res() reply: FastifyReply): Promise<void> {
    sendJson(
      reply,
      dSuccess([profileOf({ ...(await this.members.get(token.memberId)), id: token.subject }, token.scopes)]),
    );
  }

  @Delete('oauth2/token/:token')
  async deleteToken(
    @CurrentCaller() caller: MemberCaller,
    @Param('token') value: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    if (!(await this.tokens.endRelated(caller.token, value))) throw notFound('token of this member and partner');
    sendJson(reply, dSuccess());
  }
}

function profileOf({ id, name, username, avatarUrl, email, phone, website }: Member, scopes: string[]): object {
  const listOfOne = (field: string, value: string | null): object[] =>
    value ? [{ [field]: value, Primary: true }] : [];
  return {
    Id: id,
    ResourceUri: '/v1/my/account',
    ...(scopes.includes('profile') && { Name: name, LoginName: username, Images: listOfOne('Uri', avatarUrl) }),
    ...(scopes.includes('email') && { Emails: listOfOne('Address', email) }),
    ...(scopes.includes('phone') && { Phones: listOfOne('Number', phone) }),
    ...(scopes.includes('social') && { Websites: listOfOne('Uri', website) }),
  };
}
