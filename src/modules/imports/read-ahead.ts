/** Yields each item with what `read` makes of it, and reads the next one while the caller works. A failure waits its turn. */
export async function* readAhead<Item, Read>(
  items: AsyncGenerator<Item>,
  read: (item: Item) => Promise<Read>,
): AsyncGenerator<[Item, Read]> {
  const take = async (): Promise<[Item, Read] | undefined> => {
    const next = await items.next();
    return next.done ? undefined : [next.value, await read(next.value)];
  };
  let settled: Promise<unknown> | undefined;
  try {
    for (let current = await take(); current;) {
      const next = take();
      settled = next.catch(() => undefined);
      yield current;
      current = await next;
    }
  } finally {
    await settled;
    await items.return(undefined);
  }
}
