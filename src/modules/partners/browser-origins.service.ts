import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { batchedCall } from '../../platform/batched-call.js';
import { hasOrigin } from './redirect-uris.js';

/** The origins of single-page apps: those of the redirect URIs of active partners that have no secret. */
@Injectable()
export class BrowserOrigins {
  readonly includes = batchedCall(async (origins: readonly string[]) => {
    const rows = await this.dataSource.query<{ uri: string }[]>(
      'SELECT unnest(redirect_uris) AS uri FROM partners WHERE is_active AND encrypted_secret IS NULL',
    );
    const uris = rows.map(({ uri }) => uri);
    return origins.map((origin) => hasOrigin(uris, origin));
  });

  constructor(private readonly dataSource: DataSource) {}
}
