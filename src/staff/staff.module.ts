import { Module } from '@nestjs/common';
import { MembersModule } from '../members/members.module.js';
import { AuditLog } from './audit-log.js';
import { Staff } from './staff.js';

@Module({ imports: [MembersModule], providers: [Staff, AuditLog], exports: [Staff, AuditLog] })
export class StaffModule {}
