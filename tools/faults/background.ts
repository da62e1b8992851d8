import { setTimeout as sleep } from 'node:timers/promises';
import type { Caller } from './caller.js';
import { serviceNowMs, type Operation } from './history.js';
import { onDatabase, type Stage, type World } from './world.js';

const ROWS_PER_IMPORT = 40;
const MEMBERS_PER_IMPORT = 10;
const ID_SPACE = 2 ** 32;

interface Upload {
  import: { id: string; status: string; refused: number };
}

/** The writes that jobs make: imports and expiry. Each is set going just before a fault. */
export class Background {
  private readonly files: { path: string; csv: string; rows: Operation[]; id: string }[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly world: World,
    private readonly caller: Caller,
  ) {}

  /** `share` is how much of the members, from 0 to 1, expiry has been given so far. */
  async begin(share: number): Promise<void> {
    const { operations, dormantIds } = this.world.history;
    const rows = dormantIds.slice(0, ROWS_PER_IMPORT).map((memberId, index): Operation => {
      const key = `import-${this.files.length}-${index}`;
      return {
        kind: 'import',
        way: 'file',
        key,
        memberId,
        clientId: this.world.importer.clientId,
        amount: 1,
        firstSentMs: serviceNowMs(this.world.history),
        acceptances: [],
      };
    });
    operations.push(...rows);
    const csv = [
      'userId,amount,reference,reason',
      ...rows.map(({ memberId, key }) => `${memberId},1,${key},${key}`),
    ].join('\n');
    await this.expireFrom(1 - share);
    await this.send(`earns?partner=${this.world.importer.clientId}`, csv, rows);
    if (this.world.isExtended) await this.importMembers();
  }

  /** As an operator would: a file that has not finished is sent again, and expiry runs once more. */
  async finish(): Promise<void> {
    if (this.files.length === 0) await this.begin(0);
    for (const { path, csv, rows, id } of this.files) {
      let upload = await this.read(id);
      if (upload.status !== 'done') upload = await this.read(await this.upload(path, csv));
      while (upload.status === 'running') upload = await sleep(100).then(() => this.read(upload.id));
      if (upload.status !== 'done' || upload.refused > 0)
        throw new Error(`An import did not go through: ${JSON.stringify(upload)}`);
      for (const row of rows) row.acceptances.push('{}');
    }
    await this.expireFrom(0);
  }

  /** Strangers, each with an opening balance. */
  private async importMembers(): Promise<void> {
    const rows = Array.from({ length: MEMBERS_PER_IMPORT }, (_, index): Operation => {
      const phone = `+26378${2_000_000 + this.files.length * MEMBERS_PER_IMPORT + index}`;
      const asked = { kind: 'opening_balance', way: 'file', key: phone, phone, amount: 1 + index } as const;
      return { ...asked, firstSentMs: serviceNowMs(this.world.history), acceptances: [] };
    });
    this.world.history.operations.push(...rows);
    await this.send(
      'members',
      ['phone,balance', ...rows.map(({ phone, amount }) => `${phone},${amount}`)].join('\n'),
      rows,
    );
  }

  private async send(kind: string, csv: string, rows: Operation[]): Promise<void> {
    const path = `/admin/imports/${kind}`;
    this.files.push({ path, csv, rows, id: await this.upload(path, csv) });
  }

  private async expireFrom(share: number): Promise<void> {
    const after = `${Math.floor(share * (ID_SPACE - 1))
      .toString(16)
      .padStart(8, '0')}-0000-0000-0000-000000000000`;
    await onDatabase(this.stage, (database) =>
      database.query(`SELECT FROM graphile_worker.add_job('expiry', $1)`, [{ after }]),
    );
  }

  private async upload(path: string, body: string): Promise<string> {
    const { envelope } = await this.caller.untilAnswered<Upload>({ path, authorization: this.world.operator, body });
    if (!envelope.success) throw new Error(`An upload was refused: ${JSON.stringify(envelope)}`);
    return envelope.data.import.id;
  }

  private async read(id: string): Promise<Upload['import']> {
    return (
      await this.caller.untilAnswered<Upload>({ path: `/admin/imports/${id}`, authorization: this.world.operator })
    ).envelope.data.import;
  }
}
