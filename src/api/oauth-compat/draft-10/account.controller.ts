import { Controller, Delete, Get, Param, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, type MemberCaller } from '../../../guards/caller.js';
import { AccessTokens } from '../../../modules/auth/oidc/access-tokens.service.js';
import type { Member } from '../../../modules/members/member.entity.js';
import { MembersService } from '../../../modules/members/members.service.js';
import { Access, member } from '../../../platform/http/access.js';
import { sendJson } from '../../../platform/http/send-json.js';
import { notFound } from '../../../platform/refusal.js';
import { DFilter, dSuccess, type DSuccess } from './d-shape.js';

type Listed<Field extends string> = (Record<Field, string> & { Primary: true })[];

/** The optional fields come with the scopes `profile`, `email`, `phone` and `social`. */
interface DProfile {
  Id: string;
  ResourceUri: string;
  Name?: string | null;
  LoginName?: string | null;
  Images?: Listed<'Uri'>;
  Emails?: Listed<'Address'>;
  Phones?: Listed<'Number'>;
  Websites?: Listed<'Uri'>;
}

export type DAccount = DSuccess<DProfile>;

@Controller('v1')
@Access(member())
@UseFilters(DFilter)
export class DAccountController {
  constructor(
    private readonly members: MembersService,
    private readonly tokens: AccessTokens,
  ) {}

  /** Read a member's profile, in the `D` shape. */
  @Get('my/account')
  async account(
    @CurrentCaller() { token }: MemberCaller,
    @Res() reply: FastifyReply<{ Reply: DAccount }>,
  ): Promise<void> {
    const profileOwner = { ...(await this.members.get(token.memberId)), id: token.subject };
    sendJson(reply, dSuccess([profileOf(profileOwner, token.scopes)]) satisfies DAccount);
  }

  /** Revoke a token of the same member and partner. */
  @Delete('oauth2/token/:token')
  async deleteToken(
    @CurrentCaller() caller: MemberCaller,
    @Param('token') value: string,
    @Res() reply: FastifyReply<{ Reply: DSuccess<object> }>,
  ): Promise<void> {
    if (!(await this.tokens.revokeRelated(caller.token, value))) throw notFound('token');
    sendJson(reply, dSuccess());
  }
}

function profileOf({ id, name, username, avatarUrl, email, phone, website }: Member, scopes: string[]): DProfile {
  const listOfOne = <Field extends string>(field: Field, value: string | null): Listed<Field> =>
    (value ? [{ [field]: value, Primary: true }] : []) as Listed<Field>;
  return {
    Id: id,
    ResourceUri: '/v1/my/account',
    ...(scopes.includes('profile') && { Name: name, LoginName: username, Images: listOfOne('Uri', avatarUrl) }),
    ...(scopes.includes('email') && { Emails: listOfOne('Address', email) }),
    ...(scopes.includes('phone') && { Phones: listOfOne('Number', phone) }),
    ...(scopes.includes('social') && { Websites: listOfOne('Uri', website) }),
  };
}
