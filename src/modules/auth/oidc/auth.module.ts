import { Module } from '@nestjs/common';
import { MembersModule } from '../../members/members.module.js';
import { PartnersModule } from '../../partners/partners.module.js';
import { DispatchModule } from '../../webhooks/dispatch.module.js';
import { SignInModule } from '../sign-in/sign-in.module.js';
import { AccessTokens } from './access-tokens.js';
import { AuthorizeController } from './authorize.controller.js';
import { BackChannelLogout } from './back-channel-logout.js';
import { ConsentController } from './consent.controller.js';
import { EndpointsController } from './endpoints.controller.js';
import { KeysModule } from './keys/keys.module.js';
import { LogoutController } from './logout.controller.js';
import { PersonalTokens } from './personal-tokens.js';
import { ProviderRoutes } from './provider-routes.js';
import { AuthorizationRules } from './provider/authorization-rules.js';
import { ProviderFactory } from './provider/provider-factory.js';
import { ProviderGateway } from './provider/provider-gateway.js';
import { ClientAdapter } from './storage/client-adapter.js';
import { ExpiredTokens } from './storage/expired-tokens.js';
import { GrantAdapter } from './storage/grant-adapter.js';
import { SessionAdapter } from './storage/session-adapter.js';
import { Storage } from './storage/storage.js';

@Module({
  imports: [KeysModule, MembersModule, PartnersModule, SignInModule, DispatchModule],
  controllers: [AuthorizeController, ConsentController, LogoutController, EndpointsController],
  providers: [
    AccessTokens,
    ExpiredTokens,
    AuthorizationRules,
    ClientAdapter,
    GrantAdapter,
    SessionAdapter,
    Storage,
    ProviderFactory,
    ProviderGateway,
    ProviderRoutes,
    BackChannelLogout,
    PersonalTokens,
  ],
  exports: [AccessTokens, ProviderRoutes, PersonalTokens],
})
export class AuthModule {}
