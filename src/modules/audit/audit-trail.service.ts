import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { csvFile, type CsvColumns } from '../../platform/csv.js';
import { allRows, readKeysetPage, type Cursor, type KeysetPage } from '../../platform/database/keyset.js';
import { fileTime } from '../../platform/format.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { memberIdIn, type OperatorActor } from '../auth/staff/rights.js';
import { accountIdsOf } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { parseRange } from '../programme/date-ranges.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { selectEvents, type AuditFilter, type AuditSelection, type StatedEvent } from './audit-query.js';
import { describeEvent, STATE_LABELS, type DescribedEvent } from './describe-event.js';
import { changeAsText, wordChange, type CodeWords } from './field-words.js';
import { actorPhrase, textOf, type Phrase } from './phrase.js';
import { idsIn } from './placeholders.js';
import { ReferentLookup } from './referents.service.js';

const EVENTS_PER_PAGE = 25;
const EVENTS_PER_EXPORT_READ = 100;
const MAX_ACTORS = 100;

/** Steps from each actor to the next in the index, so it costs as much as there are actors, and not events. */
const ACTORS = `
  WITH RECURSIVE actors (name) AS (
    SELECT min(actor) FROM audit_log
    UNION ALL SELECT (SELECT min(actor) FROM audit_log WHERE actor > name) FROM actors WHERE name IS NOT NULL
  )
  SELECT name FROM actors WHERE name IS NOT NULL
  ORDER BY (SELECT max(id) FROM audit_log WHERE actor = name) DESC LIMIT ${MAX_ACTORS}`;

export interface AuditPage extends KeysetPage<DescribedEvent> {
  /** The 100 who acted last, and the one in the filter, each as the log names them and in words. */
  actors: [name: string, words: string][];
  subject: Phrase | undefined;
}

interface ExportOptions {
  /** For a caller who may have been lent the right to read the log, but not the right to read members. */
  hidesMembers?: boolean;
  codeWords?: CodeWords;
}

/** The audit log in sentences, newest first. */
@Injectable()
export class AuditTrail {
  constructor(
    private readonly dataSource: DataSource,
    private readonly referents: ReferentLookup,
    private readonly members: MembersService,
    private readonly programme: ProgrammeService,
  ) {}

  @Requires('events_read')
  async page(_actor: OperatorActor, filter: AuditFilter, cursor: Cursor): Promise<AuditPage> {
    const page = await this.read(await this.selectionOf(filter), cursor, EVENTS_PER_PAGE);
    const recent = (await this.dataSource.query<{ name: string }[]>(ACTORS)).map(({ name }) => name);
    const names = [...new Set([...recent, ...(filter.actor ? [filter.actor] : [])])];
    const { subject = '' } = filter;
    const { members, partners } = await this.referents.find([subject, ...names.flatMap((n) => memberIdIn(n) ?? [])]);
    return {
      ...page,
      actors: names
        .map((name): [string, string] => [name, textOf(actorPhrase(name, members))])
        .sort((a, b) => a[1].localeCompare(b[1])),
      subject: members.get(subject.toLowerCase()) ?? partners.get(subject) ?? filter.subject,
    };
  }

  /** As CSV. */
  @Requires('events_read')
  async export(_actor: OperatorActor, filter: AuditFilter, options: ExportOptions): Promise<AsyncGenerator<string>> {
    const [selection, { timeZone }] = [await this.selectionOf(filter), await this.programme.get()];
    const events = allRows((cursor) => this.read(selection, cursor, EVENTS_PER_EXPORT_READ, options.hidesMembers));
    return csvFile(columnsIn(timeZone, options.codeWords), events);
  }

  private async selectionOf({ subject, from, to, ...filter }: AuditFilter): Promise<AuditSelection> {
    const { timeZone } = await this.programme.get();
    const member = subject ? await this.members.find(subject) : undefined;
    return {
      ...filter,
      subjects: member ? accountIdsOf(member) : subject ? [subject] : undefined,
      ...parseRange({ from, to }, timeZone),
    };
  }

  private async read(
    selection: AuditSelection,
    cursor: Cursor,
    size: number,
    hidesMembers = false,
  ): Promise<KeysetPage<DescribedEvent>> {
    const page = await readKeysetPage(cursor, size, (stretch) =>
      this.dataSource.query<StatedEvent[]>(...selectEvents(selection, stretch)),
    );
    const ids = page.rows.flatMap((event) => [...idsIn(event), memberIdIn(event.actor) ?? []].flat());
    const referents = await this.referents.find(ids, { hidesMembers });
    return { ...page, rows: page.rows.map((event) => describeEvent(event, referents)) };
  }
}

const columnsIn = (timeZone: string, codeWords: CodeWords = (_field, code) => code): CsvColumns<DescribedEvent> => ({
  Event: ({ id }) => id,
  When: ({ createdAt }) => fileTime(createdAt, timeZone),
  Who: ({ sentence }) => sentence.map(textOf)[0],
  Through: ({ via }) => via,
  What: ({ sentence }) => sentence.map(textOf).join(''),
  Changes: ({ changes }) => changes.map((change) => changeAsText(wordChange(change, codeWords))).join('; '),
  Outcome: ({ state }) => STATE_LABELS[state],
  Note: ({ note }) => note,
});
