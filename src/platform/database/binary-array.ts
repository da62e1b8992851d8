import pg from 'pg';
import { DAY_MS } from '../clock.js';

const { builtins } = pg.types;
const EPOCH_MS = Date.parse('2000-01-01T00:00:00Z');
const INFINITE_DAYS: Record<string, number> = { '-infinity': -(2 ** 31), infinity: 2 ** 31 - 1 };
const HEADER_BYTES = 20;
const NULL_LENGTH = -1;
const DASH = '-'.charCodeAt(0);

/** `bytea` takes hex, `date` takes ISO 8601, and `timestamptz` takes that or milliseconds. */
export type ElementType = 'text' | 'json' | 'bytea' | 'uuid' | 'integer' | 'bigint' | 'date' | 'timestamptz';

type Values<Value> = readonly (Value | null | undefined)[];
/** Leaves room for the header. */
type Encode = (values: Values<never>) => Buffer;

const ENCODERS: Record<ElementType, [oid: number, encode: Encode]> = {
  text: [builtins.TEXT, texts],
  json: [builtins.JSON, (values) => texts(values.map((value) => value && JSON.stringify(value)))],
  bytea: [builtins.BYTEA, (values) => texts(values, 'hex')],
  uuid: [builtins.UUID, uuids],
  integer: [builtins.INT4, (values) => integers(values, 4)],
  bigint: [builtins.INT8, (values) => integers(values, 8)],
  date: [builtins.DATE, (values) => integers(converted(values, daysOf), 4)],
  timestamptz: [builtins.TIMESTAMPTZ, (values) => integers(converted(values, microsecondsOf), 8)],
};

/**
 * A query's parameter of the type `type[]`, in PostgreSQL's binary format. pg sends a buffer as it is, and the server
 * copies the values instead of parsing them. They must be valid: a UUID is not checked.
 */
export function binaryArray(type: ElementType, values: Values<unknown>): Buffer {
  const [oid, encode] = ENCODERS[type];
  const buffer = encode(values as Values<never>);
  // Dimensions, flags, the elements' type, their count and the first index. Each element has its length and its bytes.
  [1, 0, oid, values.length, 1].forEach((field, index) => buffer.writeInt32BE(field, 4 * index));
  return buffer;
}

const daysOf = (day: string): number => INFINITE_DAYS[day] ?? (Date.parse(day) - EPOCH_MS) / DAY_MS;

const microsecondsOf = (time: string | number): bigint => BigInt(new Date(time).getTime() - EPOCH_MS) * 1000n;

/** Converts a run of equal values once, as most times in a batch are equal. */
function converted<From, To>(values: Values<From>, convert: (value: From) => To): Values<To> {
  let last: To | null = null;
  return values.map((value, index) => {
    if (value !== values[index - 1]) last = value === null || value === undefined ? null : convert(value);
    return last;
  });
}

function integers(values: Values<number | bigint>, bytes: 4 | 8): Buffer {
  const buffer = Buffer.allocUnsafe(HEADER_BYTES + (4 + bytes) * values.length);
  const view = new DataView(buffer.buffer, buffer.byteOffset);
  let at = HEADER_BYTES;
  for (let index = 0; index < values.length; index += 1) {
    const value = values[index];
    view.setInt32(at, value === null || value === undefined ? NULL_LENGTH : bytes);
    at += 4;
    if (value === null || value === undefined) continue;
    if (typeof value === 'bigint') view.setBigInt64(at, value);
    else {
      if (bytes === 8) view.setInt32(at, Math.floor(value / 2 ** 32));
      view.setUint32(at + bytes - 4, value);
    }
    at += bytes;
  }
  return buffer.subarray(0, at);
}

function uuids(values: Values<string>): Buffer {
  const buffer = Buffer.allocUnsafe(HEADER_BYTES + (4 + 16) * values.length);
  let at = HEADER_BYTES;
  for (const uuid of values) {
    at = buffer.writeInt32BE(uuid ? 16 : NULL_LENGTH, at);
    for (let index = 0; uuid && index < uuid.length; index += 2) {
      if (uuid.charCodeAt(index) === DASH) index += 1;
      buffer[at++] = (valueOfDigit(uuid.charCodeAt(index)) << 4) | valueOfDigit(uuid.charCodeAt(index + 1));
    }
  }
  return buffer.subarray(0, at);
}

/** The low four bits of `0` to `9` are their values. Those of `a` to `f`, in either case, are nine less. */
const valueOfDigit = (code: number): number => (code & 15) + (code >> 6) * 9;

function texts(values: Values<string>, encoding: 'utf8' | 'hex' = 'utf8'): Buffer {
  const maxBytesPerUnit = encoding === 'hex' ? 0.5 : 3;
  const buffer = Buffer.allocUnsafe(
    values.reduce((size, value) => size + 4 + maxBytesPerUnit * (value?.length ?? 0), HEADER_BYTES),
  );
  let at = HEADER_BYTES;
  for (const value of values) {
    const length = typeof value === 'string' ? buffer.write(value, at + 4, encoding) : NULL_LENGTH;
    at = buffer.writeInt32BE(length, at) + Math.max(length, 0);
  }
  return buffer.subarray(0, at);
}
