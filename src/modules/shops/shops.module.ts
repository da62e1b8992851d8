import { Module } from '@nestjs/common';
import { Branches } from './branches.service.js';
import { TillCredentials } from './till-credentials.service.js';
import { TillIssues } from './till-issues.service.js';
import { TillUses } from './till-uses.service.js';
import { TillLists } from './till-lists.service.js';
import { Tills } from './tills.service.js';

const SERVICES = [TillCredentials, TillIssues, TillUses, Branches, TillLists, Tills];

@Module({ providers: SERVICES, exports: SERVICES })
export class ShopsModule {}
