import { Module } from '@nestjs/common';
import { MembersModule } from '../../members/members.module.js';
import { PartnersModule } from '../../partners/partners.module.js';
import { DispatchModule } from '../../webhooks/dispatch.module.js';
import { SignInModule } from '../sign-in/sign-in.module.js';
import { AccessTokens } from './access-tokens.service.js';
import { AuthorizeController } from './authorize.controller.js';
import { BackChannelLogout } from './back-channel-logout.service.js';
import { ConsentController } from './consent.controller.js';
import { EndpointsController } from './endpoints.controller.js';
import { KeysModule } from './keys/keys.module.js';
import { LogoutController } from './logout.controller.js';
import { PersonalTokens } from './personal-tokens.service.js';
import { ProviderRoutes } from './provider-routes.service.js';
import { AuthorizationRules } from './provider/authorization-rules.service.js';
import { ProviderFactory } from './provider/provider-factory.service.js';
import { ProviderGateway } from './provider/provider-gateway.service.js';
import { Signer } from './signing/signer.service.js';
import { ClientAdapter } from './storage/client-adapter.service.js';
import { ExpiredTokens } from './storage/expired-tokens.service.js';
import { GrantAdapter } from './storage/grant-adapter.service.js';
import { ProviderStorage } from './storage/provider-storage.service.js';
import { RefreshReads } from './storage/refresh-reads.service.js';
import { RefreshWrites } from './storage/refresh-writes.service.js';
import { SessionAdapter } from './storage/session-adapter.service.js';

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
    RefreshReads,
    RefreshWrites,
    Signer,
    ProviderStorage,
    ProviderFactory,
    ProviderGateway,
    ProviderRoutes,
    BackChannelLogout,
    PersonalTokens,
  ],
  exports: [AccessTokens, ProviderRoutes, PersonalTokens],
})
export class AuthModule {}
