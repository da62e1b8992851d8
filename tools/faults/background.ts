import { setTimeout as sleep } from 'node:timers/promises';
import type { Caller } from './caller.js';
import type { Operation } from './history.js';
import { onDatabase, type Stage, type World } from './world.js';

const ROWS_PER_IMPORT = 40;
const ID_SPACE = 2 ** 32;

interface Upload {
  import: { id: string; status: string; refused: number };
}

/** The writes that jobs make: imports and expiry. Each is set going just before a fault. */
export class Background {
  private readonly files: { csv: string; rows: Operation[]; id: string }[] = [];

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
        key,
        memberId,
        clientId: this.world.importer.clientId,
        amount: 1,
        firstSentMs: Date.now(),
        acceptances: [],
      };
    });
    operations.push(...rows);
    const csv = [
      'userId,amount,reference,reason',
      ...rows.map(({ memberId, key }) => `${memberId},1,${key},${key}`),
    ].join('\n');
    await this.expireFrom(1 - share);
    this.files.push({ csv, rows, id: await this.upload(csv) });
  }

  /** As an operator would: a file that has not finished is sent again, and expiry runs once more. */
  async finish(): Promise<void> {
    for (const { csv, rows, id } of this.files) {
      let upload = await this.read(id);
      if (upload.status !== 'done') upload = await this.read(await this.upload(csv));
      while (upload.status === 'running') upload = await sleep(100).then(() => this.read(upload.id));
      if (upload.status !== 'done' || upload.refused > 0)
        throw new Error(`An import did not go through: ${JSON.stringify(upload)}`);
      for (const row of rows) row.acceptances.push('{}');
    }
    await this.expireFrom(0);
  }

  private async expireFrom(share: number): Promise<void> {
    const after = `${Math.floor(share * (ID_SPACE - 1))
      .toString(16)
      .padStart(8, '0')}-0000-0000-0000-000000000000`;
    await onDatabase(this.stage, (database) =>
      database.query(`SELECT FROM graphile_worker.add_job('expiry', $1)`, [{ after }]),
    );
  }

  private async upload(body: string): Promise<string> {
    const path = `/admin/imports/earns?partner=${this.world.importer.clientId}`;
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
