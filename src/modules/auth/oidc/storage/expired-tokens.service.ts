import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock, DAY_MS } from '../../../../platform/clock.js';
import { purge } from '../../../../platform/database/purge.js';
import { Jobs } from '../../../../platform/jobs/jobs.service.js';

/** While an expired token is kept, its caller is told that it expired, and is not counted as guessing. */
const KEPT_AFTER_EXPIRY_MS = DAY_MS;

const HAS_NO_TOKENS = 'NOT EXISTS (SELECT FROM oauth_tokens WHERE grant_id = oauth_grants.id)';

/** Purges codes and tokens, and then the grants that they leave empty. */
@Injectable()
export class ExpiredTokens {
  constructor(dataSource: DataSource, clock: Clock, jobs: Jobs) {
    jobs.onPurge(async () => {
      const cutoff = clock.after(-KEPT_AFTER_EXPIRY_MS);
      await purge(dataSource, 'oauth_tokens', 'expires_at < $1', cutoff);
      await purge(dataSource, 'oauth_grants', `created_at < $1 AND ${HAS_NO_TOKENS}`, cutoff);
    });
  }
}
