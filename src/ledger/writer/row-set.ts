/** Types whose text never needs quoting in an array. */
const PLAIN_TYPES = ['uuid', 'integer', 'bigint', 'boolean', 'date', 'operation', 'counter_account'];

/** JSON quotes a string as an array needs it, and much faster, but for control characters, which an array takes as they are. */
function quoted(text: string): string {
  return /[^ -\uFFFF]/.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : JSON.stringify(text);
}

/** Rows sent to PostgreSQL as one array for each column, which it reads faster than JSON. */
export class RowSet<Row> {
  private readonly columns: [field: keyof Row & string, type: string][];

  constructor(types: { [Field in keyof Row]?: string }) {
    this.columns = Object.entries(types) as [keyof Row & string, string][];
  }

  get width(): number {
    return this.columns.length;
  }

  /** For a FROM clause, with its parameters numbered after the first `taken`. Its columns are named as the fields are. */
  from(alias: string, taken = 0): string {
    const arrays = this.columns.map(([, type], index) => `$${taken + index + 1}::${type}[]`);
    return `unnest(${arrays.join(', ')}) AS ${alias} (${this.columns.map(([field]) => `"${field}"`).join(', ')})`;
  }

  valuesOf(rows: Row[]): string[] {
    return this.columns.map(([field, type]) => {
      const isPlain = PLAIN_TYPES.includes(type);
      const items = rows.map((row) => {
        const value = row[field] as string | number | boolean | null | undefined;
        if (value === null || value === undefined) return 'NULL';
        return isPlain ? value : quoted(type === 'json' ? JSON.stringify(value) : String(value));
      });
      return `{${items.join()}}`;
    });
  }
}
