import { Module } from '@nestjs/common';
import { MessagingModule } from '../messaging/messaging.module.js';
import { PartnersModule } from '../partners/partners.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { SignInModule } from '../sign-in/sign-in.module.js';
import { SandboxController } from './sandbox.controller.js';

@Module({ imports: [MessagingModule, PartnersModule, ProgrammeModule, SignInModule], controllers: [SandboxController] })
export class SandboxModule {}
