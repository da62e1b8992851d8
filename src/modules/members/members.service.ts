import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, Not, type EntityManager } from 'typeorm';
import { serialBatchedCall } from '../../platform/batched-call.js';
import { Clock } from '../../platform/clock.js';
import { violatedUniqueIndex } from '../../platform/database/errors.js';
import { queryPrepared } from '../../platform/database/prepared.js';
import { msg } from '../../platform/i18n/message.js';
import { isUuid } from '../../platform/input/checks.js';
import { parseEmail } from '../../platform/input/email.js';
import { changesIn, refuseIfAny } from '../../platform/input/validate.js';
import { invalidRequest, notFound, Refusal, type Problems } from '../../platform/refusal.js';
import { PartnersService } from '../partners/partners.service.js';
import { IDENTIFIER_KINDS, type Identifier } from './identifier.js';
import { Link } from './link.entity.js';
import { EMPTY_PROFILE, isVerified, Member, type Profile } from './member.entity.js';
import type { MemberChanges, NewMember } from './member.input.js';
import { queueFirstLinkNotices } from './notice-queue.js';
import { cannotGetTexts, doubtAbout, parsePhone } from './phone.js';

@Injectable()
export class MembersService {
  /** The phone number must be in E.164 form. */
  readonly idByPhone = serialBatchedCall(async (phones: readonly string[]) => {
    const members = await queryPrepared<{ id: string; phone: string }>(
      this.dataSource,
      'members_by_phone',
      'SELECT id, phone FROM members WHERE phone = ANY ($1)',
      [phones],
    );
    const ids = new Map(members.map(({ id, phone }) => [phone, id]));
    return phones.map((phone) => ids.get(phone));
  });

  /** Like `findBy` for a number in E.164, in a read that many requests share. */
  readonly byPhone = this.batchedBy('phone');
  private readonly byId = this.batchedBy('id');

  constructor(
    private readonly dataSource: DataSource,
    private readonly partners: PartnersService,
    private readonly clock: Clock,
  ) {}

  async create(input: NewMember): Promise<Member> {
    const member = this.newMember({
      phone: parsePhone(input.phone ?? '') ?? null,
      email: parseEmail(input.email ?? '') ?? null,
      ...changesIn<Profile>(input, EMPTY_PROFILE),
      roles: [...new Set(input.roles)],
      language: input.language ?? null,
    });
    const partners = await this.partners.findAll(input.links ?? []);
    const unknown = input.links?.findIndex((clientId) => !partners.some((partner) => partner.clientId === clientId));
    const problems: Problems = {};
    if (unknown !== undefined && unknown >= 0) problems.links = msg('member.unknownLink', { position: unknown + 1 });
    if (doubtAbout(input.phone ?? '')) problems.phone = msg('input.newPhone');
    if (Object.keys(problems).length > 0) refuseIfAny({ ...problems, ...(await this.takenIdentifiers(member)) });
    const link = { memberId: member.id, scopes: [], createdAt: member.createdAt };
    const links = partners.map((partner) => ({ ...link, partnerId: partner.id }));
    try {
      await this.dataSource.transaction(async (manager) => {
        await manager.insert(Member, member);
        if (links.length === 0) return;
        await manager.insert(Link, links);
        await queueFirstLinkNotices(manager, member.id);
      });
    } catch (error) {
      if (violatedUniqueIndex(error)) refuseIfAny(await this.takenIdentifiers(member));
      refuseTakenUsername(error);
    }
    return member;
  }

  /**
   * Refuses a phone number that a code would not reach. A member's stored number outweighs the list of ranges, which can
   * be out of date. For an ordinary number no member is looked up, so the response does not reveal who has an account.
   */
  async requireReachable(identifier: Identifier, typed: string): Promise<void> {
    if (identifier.kind !== 'phone') return;
    const doubt = doubtAbout(typed);
    if (doubt === 'ambiguous' || (doubt === 'unassigned' && !(await this.findBy(identifier))))
      throw new Refusal('invalid_request', msg('signIn.doubtfulPhone'));
    if (cannotGetTexts(identifier.value) && !(await this.findBy(identifier))?.phoneConfirmedAt)
      throw new Refusal('invalid_request', msg('signIn.cannotGetTexts'));
  }

  /** Marks `identifier` as confirmed and returns its member, who is created if there is none. */
  async confirm({ kind, value }: Identifier, manager = this.dataSource.manager): Promise<Member> {
    const where = { [kind]: value };
    const confirmedAt = `${kind}ConfirmedAt` as const;
    await manager.createQueryBuilder().insert().into(Member).values(this.newMember(where)).orIgnore().execute();
    await manager.update(Member, { ...where, [confirmedAt]: IsNull() }, { [confirmedAt]: this.clock.now() });
    return manager.findOneByOrFail(Member, where);
  }

  /** Returns the member as they were before. The caller must have verified `identifier` with a code. */
  async setIdentifier(manager: EntityManager, id: string, { kind, value }: Identifier): Promise<Member> {
    const before = await manager.findOneOrFail(Member, { where: { id }, lock: { mode: 'pessimistic_write' } });
    try {
      await manager.update(Member, id, { [kind]: value, [`${kind}ConfirmedAt`]: this.clock.now() });
    } catch (error) {
      if (!violatedUniqueIndex(error)) throw error;
      throw new Refusal('invalid_request', msg('member.identifierTaken'));
    }
    return before;
  }

  update(id: string, update: MemberChanges): Promise<Member> {
    return this.change(id, () => {
      const changes = changesIn<Profile & Pick<Member, 'roles' | 'language'>>(update, {
        ...EMPTY_PROFILE,
        roles: [],
        language: null,
      });
      return changes.roles ? { ...changes, roles: [...new Set(changes.roles)] } : changes;
    });
  }

  /** Granting and refusing both close an open request for verification. */
  setVerified(id: string, isGranted: boolean): Promise<Member> {
    return this.change(id, ({ roles }) => ({
      roles: [...roles.filter((role) => role !== 'VERIFIED'), ...(isGranted ? ['VERIFIED'] : [])],
      verificationAskedAt: null,
    }));
  }

  /** The 100 members who have waited longest. */
  pendingVerifications(): Promise<Member[]> {
    const where = { verificationAskedAt: Not(IsNull()) };
    return this.dataSource.manager.find(Member, { where, order: { verificationAskedAt: 'ASC' }, take: 100 });
  }

  /** Calls `changesTo` while the member is locked. An erased member cannot be changed. */
  change(id: string, changesTo: (member: Member) => Partial<Member>): Promise<Member> {
    return this.dataSource.transaction(async (manager) => {
      const member = await this.lockUnerased(manager, id);
      const changes = changesTo(member);
      if (isVerified({ ...member, ...changes })) changes.verificationAskedAt = null;
      if (Object.keys(changes).length > 0) await manager.update(Member, member.id, changes).catch(refuseTakenUsername);
      return Object.assign(member, changes);
    });
  }

  async lock(manager: EntityManager, id: string): Promise<Member> {
    const member = isUuid(id)
      ? await manager.findOne(Member, { where: { id }, lock: { mode: 'for_no_key_update' } })
      : null;
    if (!member) throw notFound('member');
    return member.mergedInto ? this.lock(manager, member.mergedInto) : member;
  }

  /** For a change that an erased member cannot have. */
  async lockUnerased(manager: EntityManager, id: string): Promise<Member> {
    const member = await this.lock(manager, id);
    requireNotErased(member);
    return member;
  }

  /** Given the ID of a merged account, this returns the account that it was merged into, as `lock` and `get` do. */
  async find(id: string): Promise<Member | undefined> {
    const member = isUuid(id) ? await this.dataSource.manager.findOneBy(Member, { id }) : null;
    return member?.mergedInto ? this.find(member.mergedInto) : (member ?? undefined);
  }

  async findBy({ kind, value }: Identifier): Promise<Member | undefined> {
    return (await this.dataSource.manager.findOneBy(Member, { [kind]: value })) ?? undefined;
  }

  async get(id: string): Promise<Member> {
    const member = await this.find(id);
    if (!member) throw notFound('member');
    return member;
  }

  /** Like `get`, in a read that many requests share. */
  async getBatched(id: string): Promise<Member> {
    const member = isUuid(id) ? await this.byId(id.toLowerCase()) : undefined;
    if (!member) throw notFound('member');
    return member.mergedInto ? this.getBatched(member.mergedInto) : member;
  }

  private batchedBy(field: 'id' | 'phone'): (value: string) => Promise<Member | undefined> {
    let sql: string | undefined;
    return serialBatchedCall(async (values: readonly string[]) => {
      sql ??= `SELECT ${this.columns()} FROM members WHERE ${field} = ANY ($1)`;
      const members = await queryPrepared<Member>(this.dataSource, `whole_members_by_${field}`, sql, [values]);
      const byValue = new Map(members.map((member) => [member[field], member]));
      return values.map((value) => byValue.get(value));
    });
  }

  private columns(): string {
    const { columns } = this.dataSource.getMetadata(Member);
    return columns.map(({ databaseName, propertyName }) => `${databaseName} AS "${propertyName}"`).join();
  }

  private newMember(fields: Partial<Member>): Member {
    return this.dataSource.manager.create(Member, {
      id: randomUUID(),
      ...EMPTY_PROFILE,
      language: null,
      mergedInto: null,
      formerIds: [],
      status: 'active',
      staffRole: null,
      eraseAt: null,
      verificationAskedAt: null,
      roles: [],
      createdAt: this.clock.now(),
      ...fields,
    });
  }

  private async takenIdentifiers(member: Member): Promise<Problems> {
    const problems: Problems = {};
    for (const kind of IDENTIFIER_KINDS) {
      const value = member[kind];
      const holder = value === null ? undefined : await this.findBy({ kind, value });
      if (holder) problems[kind] = msg('member.identifierBelongsTo', { memberId: holder.id });
    }
    return problems;
  }
}

export function requireNotErased({ status }: Member): void {
  if (status === 'erased') throw new Refusal('not_allowed', msg('member.erased'));
}

function refuseTakenUsername(error: unknown): never {
  if (violatedUniqueIndex(error) !== 'members_username_key') throw error;
  throw invalidRequest({ username: msg('member.usernameTaken') });
}
