import { Module } from '@nestjs/common';
import { SignInModule } from '../../modules/auth/sign-in/sign-in.module.js';
import { MessagingModule } from '../../modules/messaging/messaging.module.js';
import { PartnersModule } from '../../modules/partners/partners.module.js';
import { ProgrammeModule } from '../../modules/programme/programme.module.js';
import { SandboxController } from './sandbox.controller.js';

@Module({ imports: [MessagingModule, PartnersModule, ProgrammeModule, SignInModule], controllers: [SandboxController] })
export class SandboxModule {}
