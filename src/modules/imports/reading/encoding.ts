import iconv from 'iconv-lite';
import { Message, msg } from '../../../platform/i18n/message.js';
import { unreadable, type Source } from '../options.js';

const OTHER_FORMATS: [start: string, problem: Message][] = [
  ['504b0304', msg('file.zip')],
  ['d0cf11e0', msg('file.excel')],
  ['1f8b', msg('file.compressed')],
  ['25504446', msg('file.pdf')],
];

const MARKS: [start: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

export function decoded(source: Source, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  return (async function* () {
    for await (const bytes of source()) yield decoder.write(bytes);
    yield decoder.end() ?? '';
  })();
}

/** By its mark, or its zero bytes, or else by whether all of it is UTF-8: one accent on the last line decides that. */
export async function encodingOf(source: Source, given: string | null | undefined): Promise<string> {
  let head = Buffer.alloc(0);
  for await (const bytes of source()) if ((head = Buffer.concat([head, bytes])).length >= 64) break;
  const startsWith = ([start]: [string, unknown]): boolean => head.toString('hex', 0, 4).startsWith(start);
  const format = OTHER_FORMATS.find(startsWith);
  if (format) throw unreadable(format[1]);
  const firstZero = head.subarray(0, 4).indexOf(0);
  const known =
    given ?? MARKS.find(startsWith)?.[1] ?? (firstZero < 0 ? undefined : firstZero % 2 ? 'utf-16le' : 'utf-16be');
  if (known && known !== 'utf-8') return known;

  let [hasBad, hasGood] = [false, false];
  for await (const text of decoded(source, 'utf-8')) {
    hasBad ||= text.includes('\uFFFD');
    hasGood ||= /[^\p{ASCII}\uFFFD]/u.test(text);
  }
  if (!hasBad || given) return 'utf-8';
  if (!hasGood && !known) return 'windows-1252';
  throw unreadable(msg('file.mixedEncoding'));
}
