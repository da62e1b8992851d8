/** Types whose text never needs quoting in an array. */
const PLAIN_TYPES = ['uuid', 'integer', 'bigint', 'boolean', 'date', 'timestamptz', 'operation', 'counter_account'];

/**
 * The column type for text that we make ourselves, which is never empty and has no line feed, such as a hash or JSON.
 * Its values are sent one to a line, which saves quoting them.
 */
export const LINE = 'line';

/**
 * Quotes text for a PostgreSQL array. `JSON.stringify` does that fastest, except that it escapes control characters,
 * which an array takes as they are.
 */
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
    const arrays = this.columns.map(([, type], index) => {
      const parameter = `$${taken + index + 1}`;
      return type === LINE ? `string_to_array(${parameter}, E'\\n', '')` : `${parameter}::${type}[]`;
    });
    return `unnest(${arrays.join(', ')}) AS ${alias} (${this.columns.map(([field]) => `"${field}"`).join(', ')})`;
  }

  valuesOf(rows: Row[]): string[] {
    return this.columns.map(([field, type]) => {
      const values = rows.map((row) => row[field] as string | number | boolean | null | undefined);
      if (type === LINE) return values.join('\n');
      // `unnest` fills a column that is shorter than the others with nulls.
      if (values.every((value) => value === null || value === undefined)) return '{}';
      const isPlain = PLAIN_TYPES.includes(type);
      const items = values.map((value) => {
        if (value === null || value === undefined) return 'NULL';
        return isPlain ? value : quoted(type === 'json' ? JSON.stringify(value) : String(value));
      });
      return `{${items.join()}}`;
    });
  }
}
