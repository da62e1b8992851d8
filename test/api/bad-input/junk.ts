import fc from 'fast-check';

export const text = fc.oneof(
  {
    weight: 3,
    arbitrary: fc.constantFrom(
      '',
      ' ',
      '\0',
      'a\0b',
      '\r\nX: y',
      '\ud800',
      '%',
      '%00',
      '%zz',
      '\\',
      "'; --",
      '"><b>',
      '{{x}}',
      '=1+1',
      '../..',
      '//a.example',
      '__proto__',
      'constructor',
      'toString',
      'null',
      'NaN',
      '-1',
      '0',
      '1.5',
      '1e400',
      '2147483648',
      '9007199254740993',
      '9'.repeat(400),
      'x'.repeat(3000),
      '😀'.repeat(300),
      '0000-00-00',
      '0000-01',
      '9999-12',
      '0001-01-01',
      '9999-12-31',
      '2026-02-30',
      '2026-13',
      '2026-01-01T24:00:60+99:99',
      '+275760-09-13T00:00:00Z',
      'http://',
      'https://[',
      'javascript:1',
      'a@',
      '+',
      '00000000-0000-0000-0000-000000000000',
      'ffffffffffffffffffffffffffffffff',
      'a.b.c',
      'e30.e30.',
    ),
  },
  fc.string({ unit: 'binary', maxLength: 12 }),
);

export const value = fc.oneof(
  { weight: 3, arbitrary: text },
  fc.constantFrom(
    null,
    true,
    false,
    0,
    -1,
    0.5,
    2 ** 31,
    2 ** 53,
    1e308,
    -1e308,
    [],
    {},
    [null],
    [[]],
    { toString: 1 },
    { length: 1e9 },
  ),
  fc.array(text, { maxLength: 3 }),
  fc.jsonValue({ maxDepth: 3 }),
);

/** What a header can carry. */
export const headerValue = fc.oneof(
  fc.constantFrom(
    '*/*',
    'text/html',
    'application/json; charset=x',
    'multipart/form-data',
    'multipart/form-data; boundary=',
    'gzip;q=x',
    'null',
    '=;=;%',
    'W/',
    'Basic',
    'Bearer ',
    'OAuth %',
  ),
  text.map((each) =>
    Buffer.from(each)
      .toString('latin1')
      .replace(/[^ -~\x80-\xff]/g, ''),
  ),
);

export const bytes = fc.oneof(
  fc.uint8Array({ maxLength: 60 }).map((array) => Buffer.from(array)),
  fc
    .constantFrom(
      '',
      '{',
      '[]',
      'null',
      '"x"',
      '{"__proto__":{"amount":1}}',
      '['.repeat(20_000),
      'a=%&%=b&=',
      '--x\r\n',
    )
    .map((each) => Buffer.from(each)),
);

/** Writes half a surrogate pair as the bytes that a careless client would. */
export const encoded = (given) =>
  String(typeof given === 'string' ? given : JSON.stringify(given))
    .split('\ud800')
    .map((part) => encodeURIComponent(part.toWellFormed()))
    .join('%ED%A0%80');
