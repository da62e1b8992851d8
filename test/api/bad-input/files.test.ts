import fc from 'fast-check';
import { until } from '../../support/database.js';
import { useService } from '../../support/service.js';
import * as junk from './junk.js';

const service = useService();

const GOOD = {
  members: [
    ['phone', 'email', 'name', 'balance'],
    ['0771234567', 'a@members.example', 'Rudo', '1,250'],
    ['0771234568', '', 'Tendai', '5'],
  ],
  earns: [
    ['phone', 'amount', 'reference', 'eventType', 'reason', 'occurredAt'],
    ['0779999999', '25', 'R1', 'sale', 'Bread', ''],
    ['0779999999', '5', 'R2', '', '', ''],
  ],
};

const damage = fc.record({
  cells: fc.array(fc.tuple(fc.nat(2), fc.nat(6), junk.text), { maxLength: 3 }),
  isQuoted: fc.boolean(),
  delimiter: fc.constantFrom(',', ',', ';', '\t', '|', ' '),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
  encoding: fc.constantFrom('utf8', 'utf8', 'utf16le', 'latin1'),
  start: fc.constantFrom('', '', '', '\ufeff', 'sep=;\n', 'PK\x03\x04', '"'),
  splice: fc.option(fc.tuple(fc.nat(150), fc.nat(40), junk.bytes), { freq: 2 }),
  dryRun: fc.boolean(),
});

function damaged(good, { cells, isQuoted, delimiter, lineEnd, encoding, start, splice }) {
  const rows = structuredClone(good);
  for (const [row, column, text] of cells) rows[row][column] = isQuoted ? `"${text.replaceAll('"', '""')}"` : text;
  const file = Buffer.from(start + rows.map((row) => row.join(delimiter)).join(lineEnd), encoding);
  return splice ? Buffer.concat([file.subarray(0, splice[0]), splice[2], file.subarray(splice[0] + splice[1])]) : file;
}

it.each(['members', 'earns'])(
  'imports a damaged file of %s, or says what is wrong with it or its rows',
  async (kind) => {
    const shop = await service.givenPartner();
    if (kind === 'earns') await service.givenMember({ phone: '0779999999', links: [shop] });
    const outcomes = new Set();
    for (const each of fc.sample(damage, {
      seed: Number(process.env.FUZZ_SEED ?? 1),
      numRuns: 5 * Number(process.env.FUZZ_CASES ?? 24),
    })) {
      const query = { partner: shop.clientId, dryRun: each.dryRun };
      const { status, body } = await service
        .admin('POST', `/imports/${kind}`)
        .query(query)
        .type('text/csv')
        .send(damaged(GOOD[kind], each));
      expect([each, status]).toEqual([each, 202]);
      const upload = await until(async () => {
        expect([each, service.logLines.filter((line) => /"level":"(error|warn)"/.test(line))]).toEqual([each, []]);
        const now = (await service.admin('GET', `/imports/${body.data.import.id}`)).body.data.import;
        return now.status !== 'running' && now;
      });
      if (upload.status === 'failed')
        expect([each, upload.failure, upload.imported]).toEqual([
          each,
          expect.stringMatching(/\b(file|line|column)/i),
          0,
        ]);
      else expect([each, upload.imported + upload.already + upload.refused]).toEqual([each, upload.done]);
      outcomes.add(upload.status === 'failed' ? 'refused whole' : upload.refused > 0 ? 'rows refused' : 'imported');
    }
    expect([...outcomes].sort()).toEqual(['imported', 'refused whole', 'rows refused']);
  },
  600_000,
);
