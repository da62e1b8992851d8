import { Module } from '@nestjs/common';
import { MessagingModule } from '../messaging/messaging.module.js';
import { SandboxController } from './sandbox.controller.js';

@Module({ imports: [MessagingModule], controllers: [SandboxController] })
export class SandboxModule {}
