import { Module } from '@nestjs/common';
import { SignInModule } from '../../modules/auth/sign-in/sign-in.module.js';
import { MembersModule } from '../../modules/members/members.module.js';
import { ProgrammeModule } from '../../modules/programme/programme.module.js';
import { Viewers } from './viewers.service.js';

@Module({ imports: [MembersModule, ProgrammeModule, SignInModule], providers: [Viewers], exports: [Viewers] })
export class WebSharedModule {}
