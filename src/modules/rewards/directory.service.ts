import { Injectable } from '@nestjs/common';
import { DataSource, MoreThan } from 'typeorm';
import { batchedRead } from '../../platform/batched-call.js';
import { Partner } from '../partners/partner.entity.js';
import { Catalogue } from './catalogue.js';
import { Reward } from './reward.entity.js';
import { listingOf, type Listing } from './search-index.js';

interface Version {
  version: number;
  /** Random, so that no two states share one, even in two databases. */
  tag: string;
}

const VERSION = 'SELECT version, tag FROM directory_version';

/**
 * Keeps the directory in memory. Every use first reads its version from the database, so a change made through any
 * process is seen by the next request to every other, and then only the changed rewards are read.
 */
@Injectable()
export class Directory {
  private readonly listings = new Map<string, Listing>();
  private cached: { version: number; catalogue: Catalogue } | undefined;
  private loading: Promise<unknown> = Promise.resolve();

  private readonly readVersion = batchedRead(async () => (await this.dataSource.query<[Version]>(VERSION))[0]);

  constructor(private readonly dataSource: DataSource) {}

  async current(): Promise<Catalogue> {
    const wanted = await this.readVersion();
    if (this.cached?.catalogue.tag === wanted.tag) return this.cached.catalogue;
    // Loads run one at a time. A request that waited for one reuses its result if that is new enough.
    const before = this.cached;
    const loaded = this.loading.then(() =>
      this.cached && this.cached !== before && this.cached.version >= wanted.version
        ? this.cached.catalogue
        : this.load(),
    );
    this.loading = loaded.catch(() => undefined);
    return loaded;
  }

  private load(): Promise<Catalogue> {
    return this.dataSource.transaction('REPEATABLE READ', async (manager) => {
      const [{ version, tag }] = await manager.query<[Version]>(VERSION);
      if (this.cached?.catalogue.tag === tag) return this.cached.catalogue;
      // A new tag without a higher version means that the database was restored, so everything is read again.
      const since = this.cached && version > this.cached.version ? this.cached.version : 0;
      const changed = await manager.findBy(Reward, { version: MoreThan(since) });
      const partners = await manager.find(Partner, {
        select: { id: true, clientId: true, name: true, description: true, logoUrl: true, canEarn: true },
        where: { isActive: true, isReviewed: true },
        order: { name: 'ASC', id: 'ASC' },
      });
      if (since === 0) this.listings.clear();
      for (const reward of changed) this.listings.set(reward.id, listingOf(reward));
      this.cached = { version, catalogue: new Catalogue(tag, partners, this.listings.values()) };
      return this.cached.catalogue;
    });
  }
}
