import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Progress } from '../../src/modules/imports/imports.service.js';
import { enrolPartner } from './calls.js';
import { costOf, timeCommand, type Timed } from './commands.js';
import { printTable } from './report.js';
import type { Rig } from './rig.js';

const SIZES = [100_000, 1_000_000];
const ROWS_PER_WRITE = 10_000;

function writeRows(path: string, header: string, count: number, rowOf: (index: number) => string): string {
  writeFileSync(path, `${header}\n`);
  for (let from = 0; from < count; from += ROWS_PER_WRITE) {
    appendFileSync(path, Array.from({ length: ROWS_PER_WRITE }, (_, index) => `${rowOf(from + index)}\n`).join(''));
  }
  return path;
}

/** New members with balances, then an earn for each of them in another order, then the export of those earns. */
export async function compareImports(rig: Rig): Promise<void> {
  const times: Record<string, Timed[]> = { 'Import members': [], 'Import earns': [], Export: [] };
  for (const [at, size] of SIZES.entries()) {
    const { clientId } = await enrolPartner(rig, { name: 'Importer', redirectUris: [], budget: 1e12 });
    const phoneOf = (index: number): string => `071${2_000_000 + at * 1_000_000 + index}`;
    const files = {
      members: writeRows(
        join(rig.folder, 'members.csv'),
        'phone,name,balance',
        size,
        (index) => `${phoneOf(index)},Member ${index},"1,250"`,
      ),
      earns: writeRows(
        join(rig.folder, 'earns.csv'),
        'phone,amount,reference',
        size,
        (index) => `${phoneOf((index * 7919) % size)},25,R${index}`,
      ),
    };
    for (const [kind, path] of Object.entries(files)) {
      const timed = await timeCommand(rig, ['import', kind, path, '--partner', clientId, '--json']);
      if ((JSON.parse(timed.stdout) as Progress).imported !== size)
        throw new Error(`Not every row was imported: ${timed.stdout}`);
      times[`Import ${kind}`]?.push(timed);
      console.log(`${size} ${kind}: ${costOf(timed)}`);
    }
    times.Export?.push(
      await timeCommand(rig, ['export', '--partner', clientId, '--output', join(rig.folder, 'export.csv')]),
    );
  }
  printTable(
    ['Work', '100,000 rows', '1,000,000 rows', 'Ratio'],
    Object.entries(times).map(([name, both]) => [
      name,
      ...both.map(costOf),
      ((both[1]?.seconds ?? NaN) / (both[0]?.seconds ?? NaN)).toFixed(1),
    ]),
  );
}
