import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { batchedRead, serialBatchedCall } from '../../platform/batched-call.js';
import { inBatches } from '../../platform/database/batches.js';
import { originsOf } from './redirect-uris.js';

const APPS_PER_READ = 50;

const REDIRECT_URIS = `
  SELECT id, redirect_uris AS uris FROM partners WHERE id > $1 AND is_active AND encrypted_secret IS NULL ORDER BY id LIMIT $2`;

/**
 * The origins of single-page apps: those of the redirect URIs of active partners that have no secret. They are cached,
 * and every use first reads their tag from the database, so every process sees a change at once.
 */
@Injectable()
export class BrowserOrigins {
  private cached: { tag: string; origins: Set<string> } | undefined;

  private readonly current = batchedRead(async () => {
    const [{ tag }] = await this.dataSource.query<[{ tag: string }]>(
      'SELECT origins_tag AS tag FROM directory_version',
    );
    if (this.cached?.tag !== tag) this.cached = { tag, origins: await this.readAll() };
    return this.cached.origins;
  }, serialBatchedCall);

  constructor(private readonly dataSource: DataSource) {}

  async includes(origin: string): Promise<boolean> {
    return (await this.current()).has(origin);
  }

  private async readAll(): Promise<Set<string>> {
    const origins = new Set<string>();
    const batches = inBatches(APPS_PER_READ, (afterId, size) =>
      this.dataSource.query<{ id: number; uris: string[] }[]>(REDIRECT_URIS, [afterId, size]),
    );
    for await (const apps of batches)
      for (const origin of originsOf(apps.flatMap(({ uris }) => uris))) origins.add(origin);
    return origins;
  }
}
