export function splitList(list: string | undefined): string[] {
  return list?.split(',').map((item) => item.trim()) ?? [];
}
