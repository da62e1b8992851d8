import { Module } from '@nestjs/common';
import { MembersModule } from '../members/members.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { SignInModule } from '../sign-in/sign-in.module.js';
import { AccessTokens } from './access-tokens.js';
import { AuthorizeController } from './authorize.controller.js';
import { ConsentController } from './consent.controller.js';
import { EndpointsController } from './endpoints.controller.js';
import { ProviderFactory } from './provider/provider-factory.js';
import { ProviderGateway } from './provider/provider-gateway.js';
import { SigningKeys } from './signing-keys.js';
import { ClientAdapter } from './storage/client-adapter.js';
import { GrantAdapter } from './storage/grant-adapter.js';
import { SessionAdapter } from './storage/session-adapter.js';
import { Storage } from './storage/storage.js';

@Module({
  imports: [MembersModule, PartnersModule, SignInModule],
  controllers: [AuthorizeController, ConsentController, EndpointsController],
  providers: [
    AccessTokens,
    SigningKeys,
    ClientAdapter,
    GrantAdapter,
    SessionAdapter,
    Storage,
    ProviderFactory,
    ProviderGateway,
  ],
  exports: [AccessTokens],
})
export class AuthModule {}
