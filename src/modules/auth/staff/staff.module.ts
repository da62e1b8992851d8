import { Module } from '@nestjs/common';
import { MembersModule } from '../../members/members.module.js';
import { AuditLog } from './audit-log.js';
import { Authenticators } from './authenticators.js';
import { OperatorKeys } from './operator-keys.js';
import { Staff } from './staff.js';

const SERVICES = [Staff, AuditLog, Authenticators, OperatorKeys];

@Module({ imports: [MembersModule], providers: SERVICES, exports: SERVICES })
export class StaffModule {}
