export const MAX_HEADING_LENGTH = 200;

const PLACE = /^#\d+$/;

export const onOneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

/** Options name headings and values in any letter case and spacing. */
export const folded = (text: string): string => onOneLine(text).normalize().toLowerCase();

/** How many columns a file of refused rows has put in front. Places skip them, so that the same options fit that file. */
export function addedColumns(header: string[]): number {
  let count = 0;
  while (header[count]?.trim() === 'line' && header[count + 1]?.trim() === 'refusal') count += 2;
  return count;
}

/** What the options call each column: its heading, or its place such as `#3` if that is empty, repeated or too long. */
export function keysOf(header: string[]): string[] {
  const added = addedColumns(header);
  const counts = new Map<string, number>();
  for (const heading of header.slice(added).map(folded)) counts.set(heading, (counts.get(heading) ?? 0) + 1);
  return header.map(onOneLine).map((heading, index) => {
    const isUsable =
      heading !== '' &&
      heading.length <= MAX_HEADING_LENGTH &&
      !PLACE.test(heading) &&
      counts.get(folded(heading)) === 1;
    return isUsable || index < added ? heading : `#${index - added + 1}`;
  });
}

/** Finds a column's index by its key, or any column's by its place. */
export function columnFinder(header: string[]): (key: string) => number | undefined {
  const added = addedColumns(header);
  const byKey = new Map(keysOf(header).map((key, index) => [folded(key), index]));
  return (key) => {
    if (!PLACE.test(key.trim())) return byKey.get(folded(key));
    const index = added + Number(key.trim().slice(1)) - 1;
    return index >= added && index < header.length ? index : undefined;
  };
}
