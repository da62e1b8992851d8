import { Module } from '@nestjs/common';
import { MembersModule } from '../../members/members.module.js';
import { AuditLog } from './audit-log.service.js';
import { Authenticators } from './authenticators.service.js';
import { OperatorKeys } from './operator-keys.service.js';
import { StaffService } from './staff.service.js';

const SERVICES = [StaffService, AuditLog, Authenticators, OperatorKeys];

@Module({ imports: [MembersModule], providers: SERVICES, exports: SERVICES })
export class StaffModule {}
