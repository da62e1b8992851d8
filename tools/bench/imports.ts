import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Progress } from '../../src/modules/imports/progress.js';
import { enrolPartner } from './calls.js';
import { costOf, timeCommand, type Timed } from './commands.js';
import { BATCH_SIZE, measureBatches, type Shop } from './earns.js';
import type { Options } from './options.js';
import { median, printTable, rate, whole } from './report.js';
import type { Rig } from './rig.js';

const [EARNS, LONG_HISTORIES] = ['Import earns', 'Import earns, ten members'];
const HEADER = 'phone,amount,reference';
const ROWS_PER_WRITE = 10_000;

function writeRows(path: string, header: string, count: number, rowOf: (index: number) => string): string {
  writeFileSync(path, `${header}\n`);
  for (let from = 0; from < count; from += ROWS_PER_WRITE) {
    const length = Math.min(ROWS_PER_WRITE, count - from);
    appendFileSync(path, Array.from({ length }, (_, index) => `${rowOf(from + index)}\n`).join(''));
  }
  return path;
}

/**
 * At two sizes: new members with balances, an earn for each of them in another order, the export of those earns, and as
 * many earns for ten of them. Batches of the API are measured before and after each size.
 */
export async function compareImports(rig: Rig, shop: Shop, { members, seconds }: Options): Promise<void> {
  const sizes = [Math.ceil(members / 10), members];
  const times = new Map<string, Timed[]>();
  const batches = [(await measureBatches(rig, shop, seconds)).perSecond];
  for (const [at, size] of sizes.entries()) {
    const { clientId } = await enrolPartner(rig, { name: 'Importer', redirectUris: [], budget: 1e12 });
    const phoneOf = (index: number): string => `071${2_000_000 + at * 1_000_000 + index}`;
    const time = async (name: string, args: string[]): Promise<Timed> => {
      const timed = await timeCommand(rig, [...args, '--partner', clientId]);
      times.set(name, [...(times.get(name) ?? []), timed]);
      console.log(`${name}, ${whole(size)} rows: ${costOf(timed)}`);
      return timed;
    };
    const timeImport = async (
      name: string,
      kind: string,
      header: string,
      rowOf: (index: number) => string,
    ): Promise<void> => {
      const path = writeRows(join(rig.folder, 'import.csv'), header, size, rowOf);
      const { stdout } = await time(name, ['import', kind, path, '--json']);
      if ((JSON.parse(stdout) as Progress).imported !== size) throw new Error(`Not every row was imported: ${stdout}`);
    };
    await timeImport(
      'Import members',
      'members',
      'phone,name,balance',
      (index) => `${phoneOf(index)},Member ${index},"1,250"`,
    );
    await timeImport(EARNS, 'earns', HEADER, (index) => `${phoneOf((index * 7919) % size)},25,R${index}`);
    await time('Export', ['export', '--output', join(rig.folder, 'export.csv')]);
    await timeImport(LONG_HISTORIES, 'earns', HEADER, (index) => `${phoneOf(index % 10)},25,${index + 1}`);
    batches.push((await measureBatches(rig, shop, seconds)).perSecond);
  }
  console.log(`Batches of ${BATCH_SIZE}: ${rate(batches)} earns a second`);
  printTable(
    ['Work', ...sizes.map((size) => `${whole(size)} rows`), 'Ratio', 'Of the batch rate'],
    [...times].map(([name, both]) => {
      const [small = NaN, large = NaN] = both.map((timed) => timed.seconds);
      const share = [EARNS, LONG_HISTORIES].includes(name)
        ? `${Math.round((100 * members) / large / median(batches))}%`
        : '';
      return [name, ...both.map(costOf), (large / small).toFixed(1), share];
    }),
  );
}
