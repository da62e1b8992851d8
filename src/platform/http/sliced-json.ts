import { randomUUID } from 'node:crypto';
import { mapGivingWay } from '../time-slices.js';

/** A list this long may be megabytes of JSON. */
const MIN_ITEMS = 50;

interface Envelope {
  data: unknown;
}

/** The name of a field of `data` that is a long list, if it has one. */
export function longListIn({ data }: Envelope): string | undefined {
  if (typeof data !== 'object' || data === null || Array.isArray(data) || 'toJSON' in data) return undefined;
  return Object.entries(data).find(([, value]) => Array.isArray(value) && value.length >= MIN_ITEMS)?.[0];
}

/** Gives the bytes of `JSON.stringify(envelope)`, and gives way to tills between the items of the list in `field`. */
export async function serialiseInSlices(envelope: Envelope, field: string): Promise<Buffer> {
  const data = envelope.data as Record<string, unknown>;
  const items = await mapGivingWay(data[field] as unknown[], (item, index) =>
    Buffer.from(`${index > 0 ? ',' : ''}${JSON.stringify(item) ?? 'null'}`),
  );
  // Random, so that no text in the response can be taken for it.
  const marker = randomUUID();
  const [head = '', tail = ''] = JSON.stringify({ ...envelope, data: { ...data, [field]: [marker] } }).split(
    `"${marker}"`,
  );
  return Buffer.concat([Buffer.from(head), ...items, Buffer.from(tail)]);
}
