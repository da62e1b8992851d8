import { Module } from '@nestjs/common';
import { AuditLog } from './audit-log.service.js';
import { Authenticators } from './authenticators.service.js';
import { OperatorKeys } from './operator-keys.service.js';

const SERVICES = [AuditLog, Authenticators, OperatorKeys];

@Module({ providers: SERVICES, exports: SERVICES })
export class StaffModule {}
