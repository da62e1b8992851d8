import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { sha256 } from '../../platform/crypto/secrets.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { MembersService } from './members.service.js';

export interface TermsAcceptance {
  /** The programme's `termsVersion` at the time. */
  version: string | null;
  url: string;
  acceptedAt: Date;
}

export interface PresentTerms extends Pick<TermsAcceptance, 'version' | 'url'> {
  /** A form carries this, so that nobody accepts terms that replaced those on their page. */
  fingerprint: string;
}

const ACCEPTANCES = `
  SELECT version, url, accepted_at AS "acceptedAt" FROM terms_acceptances WHERE member_id = $1
  ORDER BY accepted_at DESC LIMIT 100`;

const IS_ACCEPTED = 'SELECT FROM terms_acceptances WHERE member_id = $1 AND coalesce(version, url) = $2';

/** Records which terms each member accepted. Nothing is refused to a member who has not accepted them. */
@Injectable()
export class TermsService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly programme: ProgrammeService,
    private readonly clock: Clock,
  ) {}

  async present(): Promise<PresentTerms | undefined> {
    const { termsUrl: url, termsVersion: version } = await this.programme.get();
    return url === null
      ? undefined
      : { version, url, fingerprint: sha256(JSON.stringify([version, url])).slice(0, 16) };
  }

  /** The present terms, unless the member has accepted them. */
  async pendingFor(memberId: string): Promise<PresentTerms | undefined> {
    const terms = await this.present();
    if (!terms) return undefined;
    const rows = await this.dataSource.query<unknown[]>(IS_ACCEPTED, [memberId, terms.version ?? terms.url]);
    return rows.length === 0 ? terms : undefined;
  }

  /** Returns false, and records nothing, if the fingerprint is not that of the present terms. A repeat keeps the first time. */
  async accept(memberId: string, fingerprint: string | undefined): Promise<boolean> {
    const terms = await this.present();
    if (!terms || terms.fingerprint !== fingerprint) return false;
    await this.dataSource.transaction(async (manager) => {
      const member = await this.members.lockUnerased(manager, memberId);
      await this.record(manager, member.id, terms);
    });
    return true;
  }

  /** For terms that the member was shown, which may since have been replaced. The transaction must hold the member's lock. */
  async record(manager: EntityManager, memberId: string, terms: Pick<PresentTerms, 'version' | 'url'>): Promise<void> {
    const values = [memberId, terms.version, terms.url, this.clock.now()];
    await manager.query('INSERT INTO terms_acceptances VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING', values);
  }

  /** The newest 100, newest first. */
  acceptedBy(memberId: string): Promise<TermsAcceptance[]> {
    return this.dataSource.query(ACCEPTANCES, [memberId]);
  }
}
