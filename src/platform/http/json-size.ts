import { nextSlice } from '../time-slices.js';

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, OPEN_OBJECT] = Buffer.from('"\\,[{');
const BYTES_PER_STEP = 64 * 1024;

interface Scan {
  at: number;
  values: number;
  isInText: boolean;
}

/**
 * Counts the values in JSON without parsing it, because two bytes of JSON can take fifty bytes of memory once parsed.
 */
export async function hasMoreValuesThan(limit: number, json: Buffer): Promise<boolean> {
  let scan: Scan = { at: 0, values: 0, isInText: false };
  while (scan.at < json.length && scan.values <= limit) {
    scan = scanStep(json, scan);
    await nextSlice();
  }
  return scan.values > limit;
}

function scanStep(json: Buffer, { at, values, isInText }: Scan): Scan {
  for (const end = Math.min(at + BYTES_PER_STEP, json.length); at < end; at += 1) {
    const byte = json[at];
    if (byte === QUOTE) isInText = !isInText;
    else if (isInText) at += byte === BACKSLASH ? 1 : 0;
    else if (byte === COMMA || byte === OPEN_LIST || byte === OPEN_OBJECT) values += 1;
  }
  return { at, values, isInText };
}
