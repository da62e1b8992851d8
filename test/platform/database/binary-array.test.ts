import fc from 'fast-check';
import { binaryArray } from '../../../src/platform/database/binary-array.js';
import { createDatabase } from '../../support/database.js';

let database;
beforeAll(async () => (database = await createDatabase()));
afterAll(() => database.drop());

const time = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
const text = fc.string({ unit: 'binary' }).filter((each) => !each.includes('\0'));

/** For each type: its values, and how one is written for PostgreSQL to parse. */
it.each([
  ['text', text, String],
  ['json', fc.dictionary(text, text), JSON.stringify],
  ['bytea', fc.uint8Array().map((bytes) => Buffer.from(bytes).toString('hex')), (hex) => `\\x${hex}`],
  ['uuid', fc.mixedCase(fc.uuid()), String],
  ['integer', fc.integer(), String],
  ['bigint', fc.oneof(fc.maxSafeInteger(), fc.integer()), String],
  [
    'date',
    fc.oneof(
      time.map((each) => each.toISOString().slice(0, 10)),
      fc.constantFrom('infinity', '-infinity'),
    ),
    String,
  ],
  [
    'timestamptz',
    time.chain((each) => fc.constantFrom(each.getTime(), each.toISOString())),
    (each) => new Date(each).toISOString(),
  ],
])('sends an array of %s that PostgreSQL reads as it reads the text', async (type, arbitrary, toText) => {
  const samples = fc.sample(fc.option(arbitrary), { seed: 1, numRuns: 300 });
  for (const values of [[], [null], samples, samples.flatMap((each) => [each, each])]) {
    const [{ binary, parsed }] = await database.query(
      `SELECT $1::${type}[]::text AS binary, $2::${type}[]::text AS parsed`,
      [binaryArray(type, values), values.map((value) => (value === null ? null : toText(value)))],
    );
    expect(binary).toBe(parsed);
  }
});
