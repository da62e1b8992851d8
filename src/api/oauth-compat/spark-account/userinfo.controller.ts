import { Catch, Controller, Get, Post, Res, UseFilters, HttpCode } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, type MemberCaller } from '../../../guards/caller.js';
import { OAuthFilter } from '../../../modules/auth/oidc/oauth.filter.js';
import { isVerified, ROLES, type Member } from '../../../modules/members/member.entity.js';
import { MembersService } from '../../../modules/members/members.service.js';
import { Access, member } from '../../../platform/http/access.js';
import { ApiOmitErrors } from '../../../platform/http/api-doc.js';
import { sendJson } from '../../../platform/http/send-json.js';
import { Refusal } from '../../../platform/refusal.js';

/** The roles that `role` can be, least first. */
const RANKS = ROLES.slice(0, 5);

/** Spark Account's clients expect `invalid_token` for any unusable token, including a suspended member's. */
@Catch()
class UserinfoFilter extends OAuthFilter {
  override respond(error: unknown, reply: FastifyReply): void {
    const isSuspended = error instanceof Refusal && error.code === 'member_suspended';
    super.respond(isSuspended ? new Refusal('invalid_token', error.reason) : error, reply);
  }
}

/** The optional fields come with the scopes `profile`, `email` and `social`. */
export interface AccountUserinfo extends Partial<
  Pick<Member, 'name' | 'bio' | 'email' | 'website' | 'github' | 'twitter' | 'discord'>
> {
  sub: string;
  uid: string;
  username: string;
  roles: string[];
  role: string | null;
  verified: boolean;
  id_verified: boolean;
  sparkcloud_access: boolean;
  avatar_url?: string | null;
  created_at?: Date;
  email_verified?: boolean;
}

/** Not the provider's own userinfo, which needs `openid`. */
@Controller('api/oauth/userinfo')
@Access(member())
@UseFilters(UserinfoFilter)
export class AccountUserinfoController {
  constructor(private readonly members: MembersService) {}

  /** Read a member's profile, in Spark Account's shape. */
  @Get()
  @ApiOmitErrors('member_suspended')
  async get(
    @CurrentCaller() { token }: MemberCaller,
    @Res() reply: FastifyReply<{ Reply: AccountUserinfo }>,
  ): Promise<void> {
    sendJson(reply, userinfoOf({ ...(await this.members.get(token.memberId)), id: token.subject }, token.scopes));
  }

  /** Read a member's profile, in Spark Account's shape, by POST. */
  @Post()
  @HttpCode(200)
  @ApiOmitErrors('member_suspended')
  post(@CurrentCaller() caller: MemberCaller, @Res() reply: FastifyReply<{ Reply: AccountUserinfo }>): Promise<void> {
    return this.get(caller, reply);
  }
}

function userinfoOf(profileOwner: Member, scopes: string[]): AccountUserinfo {
  const { id, roles, name, bio, email, website, github, twitter, discord } = profileOwner;
  return {
    sub: id,
    uid: id,
    // These clients need a username. An ID is longer than any chosen username, so the two cannot collide.
    username: profileOwner.username ?? id,
    roles,
    role: RANKS.findLast((rank) => roles.includes(rank)) ?? null,
    verified: isVerified(profileOwner),
    id_verified: isVerified(profileOwner),
    sparkcloud_access: roles.includes('SPARKCLOUD') || roles.includes('ADMIN'),
    ...(scopes.includes('profile') && {
      name,
      avatar_url: profileOwner.avatarUrl,
      bio,
      created_at: profileOwner.createdAt,
    }),
    ...(scopes.includes('email') && { email, email_verified: profileOwner.emailConfirmedAt !== null }),
    ...(scopes.includes('social') && { website, github, twitter, discord }),
  };
}
