import { nextSlice } from '../time-slices.js';

/**
 * Reads a whole table in the order of its IDs, `size` rows at a time, and holds no connection in between. `read` gives
 * the first rows whose IDs are above `afterId`. A row that exists throughout comes exactly once.
 */
export async function* inBatches<Row extends { id: number }>(
  size: number,
  read: (afterId: number, size: number) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  let afterId: number | undefined = 0;
  while (afterId !== undefined) {
    const rows: Row[] = await read(afterId, size);
    yield rows;
    afterId = rows[size - 1]?.id;
    await nextSlice();
  }
}
