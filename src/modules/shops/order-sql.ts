/** `ORDER BY` for a query's `sort`, in which a leading `-` means descending. */
export function orderOf(sort: string, columns: Record<string, string[]>): string {
  const direction = sort.startsWith('-') ? 'DESC NULLS LAST' : 'ASC NULLS FIRST';
  return (columns[sort.replace('-', '')] ?? []).map((column) => `${column} ${direction}`).join(', ');
}

/** Columns to order by, which put "Till 2" before "Till 10" without a collation that a server may lack. */
export function naturalOrder(column: string): string[] {
  return [`rtrim(lower(${column}), '0123456789')`, `length(${column})`, `lower(${column})`];
}
