import { ImportOptions, isDryRun } from '../../../src/modules/imports/options.js';
import { parseRangeBound } from '../../../src/modules/programme/date-ranges.js';
import { NewReward } from '../../../src/modules/rewards/rewards.input.js';
import { EarnRequest } from '../../../src/modules/sparks/sparks.input.js';
import { translate } from '../../../src/platform/i18n/translate.js';
import { dayOrInstant } from '../../../src/platform/input/times.js';
import { normaliseCode, toAsciiDigits } from '../../../src/platform/input/typed-digits.js';
import { unknownFieldWarnings } from '../../../src/platform/input/unknown-fields.js';
import { validate } from '../../../src/platform/input/validate.js';

const warningsOf = (body, type: new () => object = EarnRequest) => unknownFieldWarnings(type, body).map(translate);

describe('an unknown field', () => {
  it.each([
    ['IDEMPOTENCY-KEY', EarnRequest, 'idempotencyKey'],
    ['ammount', EarnRequest, 'amount'],
    ['phnoe', EarnRequest, 'phone'],
    ['phoneNumber', EarnRequest, 'phone'],
    ['ref', EarnRequest, 'reference'],
    ['type', EarnRequest, 'eventType'],
    ['cost', NewReward, 'costSparks'],
    ['cross_platform', NewReward, 'isCrossPlatform'],
    ['operator', EarnRequest, undefined],
    ['id', EarnRequest, undefined],
    ['', EarnRequest, undefined],
  ])('called "%s" is matched to the field that it resembles, if any', (name, type, similar) => {
    expect(/Did you mean "(\w+)"/.exec(warningsOf({ [name]: 1 }, type)[0])?.[1]).toBe(similar);
  });

  it.each([
    ['__proto__', '"__proto__"'],
    ["{x} <b> '#'", `"{x} <b> '#'"`],
    ['a\n\u001b[2J\ud800', '"a\\n\\u001b[2J\\ud800"'],
    ['😀'.repeat(100_000), `"${'😀'.repeat(63)}…"`],
  ])('is named as text, on one line and in at most 64 characters (%#)', (name, shown) => {
    expect(warningsOf({ [name]: 1 })).toEqual([`The field ${shown} is unknown, and was ignored.`]);
  });

  it('is only counted after the tenth', () => {
    const warnings = warningsOf(Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`x${index}`, 1])));
    expect([warnings.length, warnings.at(-1)]).toEqual([11, '4,990 more unknown fields were ignored.']);
  });
});

describe('a time with no offset, in a range', () => {
  it.each([
    ['2026-03-01T10:00:00', 'Africa/Harare', '2026-03-01T08:00:00.000Z', '2026-03-01T08:00:00.000Z'],
    ['2026-03-01 10:00:00.123456', 'Africa/Harare', '2026-03-01T08:00:00.123Z', '2026-03-01T08:00:00.123Z'],
    ['2026-03-01T10:00', 'Africa/Lagos', '2026-03-01T09:00:00.000Z', '2026-03-01T09:00:00.000Z'],
    // The clocks go back, so this time comes twice.
    ['2026-10-25T01:30:00', 'Europe/London', '2026-10-25T00:30:00.000Z', '2026-10-25T01:30:00.000Z'],
    // The clocks go forward over this time.
    ['2026-03-29T01:30:00', 'Europe/London', '2026-03-29T01:30:00.000Z', '2026-03-29T01:30:00.000Z'],
    // This one has an offset, whose plus sign became a space.
    ['2026-03-01 10:00:00 05:00', 'Africa/Harare', '2026-03-01T05:00:00.000Z', '2026-03-01T05:00:00.000Z'],
  ])('reads %s in %s', (text, zone, first, last) => {
    expect(dayOrInstant(text, {})).toBeUndefined();
    expect([parseRangeBound(text, 'first', zone), parseRangeBound(text, 'last', zone)]).toEqual([
      new Date(first),
      new Date(last),
    ]);
  });

  it.each(['2026-02-30T10:00:00', '2026-03-01T25:00', '2026-03-01T10', '10:00:00'])('refuses %s', (text) => {
    expect(dayOrInstant(text, {}).key).toBe('input.dayOrInstant');
  });
});

it.each([
  [true, [true, 'true', 'True', 'TRUE', '1']],
  [false, [false, 'false', 'False', '0', null]],
])("reads each spelling of an import's dryRun=%s", (expected, spellings) => {
  for (const dryRun of spellings) expect(isDryRun(validate(ImportOptions, { dryRun }))).toBe(expected);
});

describe('typed digits', () => {
  it('are read in every numbering system that has decimal digits', () => {
    const written = Intl.supportedValuesOf('numberingSystem')
      .map((numberingSystem) => (1234567890).toLocaleString('en', { numberingSystem, useGrouping: false }))
      .filter((text) => /^\p{Nd}+$/u.test(text));
    expect(written.length).toBeGreaterThan(50);
    expect(new Set(written.map(toAsciiDigits))).toEqual(new Set(['1234567890']));
  });

  it('make a code without the spaces, dashes and direction marks around them', () => {
    expect(normaliseCode('\u200f٠١٢ ۳۴۵\u200e–AB-9')).toBe('012345ab9');
  });
});
