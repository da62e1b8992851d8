import { Module } from '@nestjs/common';
import { MessagingModule } from '../messaging/messaging.module.js';
import { ProgrammeModule } from '../programme/programme.module.js';
import { SignInModule } from '../sign-in/sign-in.module.js';
import { SandboxController } from './sandbox.controller.js';

@Module({ imports: [MessagingModule, ProgrammeModule, SignInModule], controllers: [SandboxController] })
export class SandboxModule {}
