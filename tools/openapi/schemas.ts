import ts from 'typescript';
import { limited, limitsOf } from './limits.js';
import { objectOf, refTo, type Schema } from './model.js';
import type { Source } from './source.js';

const { TypeFlags: Flags } = ts;

/** Turns the source's types into JSON Schema, as `JSON.stringify` would write their values. */
export class Schemas {
  readonly named: Record<string, Schema> = {};
  private readonly typesByName = new Map<string, ts.Type>();
  private readonly checker: ts.TypeChecker;

  constructor(private readonly source: Source) {
    this.checker = source.checker;
  }

  /** An interface, class or alias of our own becomes a reference. `PartnerView` is named `Partner`. */
  of(type: ts.Type): Schema {
    const symbol = type.aliasSymbol ?? type.getSymbol();
    if (!this.source.isOwn(symbol) || isGeneric(type) || isPlain(type)) return this.inline(type);
    const [name = symbol.name.replace(/View$/, '')] = this.source.commentOn(symbol).tag('apiName') ?? [];
    const known = this.typesByName.get(name);
    if (known && known !== type) throw new Error(`Two types in the API would be named ${name}.`);
    if (!known) {
      this.typesByName.set(name, type);
      this.named[name] = this.inline(type);
    }
    return refTo(name);
  }

  inline(type: ts.Type): Schema {
    if (type.flags & (Flags.Any | Flags.Unknown)) return {};
    if (isPlain(type)) return this.plain(type.isUnion() ? type.types : [type]);
    if (type.isUnion()) return this.union(type);
    if (type.getSymbol()?.name === 'Date') return { type: 'string', format: 'date-time' };
    if (this.checker.isArrayLikeType(type))
      return { type: 'array', items: this.of(type.getNumberIndexType() as ts.Type) };
    if (type.flags & Flags.NonPrimitive || type.getStringIndexType())
      return { type: 'object', additionalProperties: true };
    return this.object(type);
  }

  /** Every number in the API is whole: money is decimal text. */
  private plain(parts: ts.Type[]): Schema {
    const present = parts.filter(({ flags }) => !(flags & Flags.Undefined));
    const values = present.map((part) => this.valueOf(part));
    const types = [...new Set(present.map(jsonTypeOf))].sort((a, b) => Number(a === 'null') - Number(b === 'null'));
    const isOpen = values.includes(undefined) || (values.includes(true) && values.includes(false));
    // The compiler's order is that in which it first met each literal, anywhere.
    return { type: types.length > 1 ? types : types[0], ...(!isOpen && { enum: values.sort() }) };
  }

  private valueOf(type: ts.Type): unknown {
    if (type.flags & Flags.Null) return null;
    if (type.flags & Flags.BooleanLiteral) return this.checker.typeToString(type) === 'true';
    return type.isLiteral() ? type.value : undefined;
  }

  private union(type: ts.UnionType): Schema {
    const parts = type.types
      .filter(({ flags }) => !(flags & (Flags.Undefined | Flags.Null)))
      .map((part) => this.of(part));
    const isNullable = type.types.some(({ flags }) => flags & Flags.Null);
    const [only, another] = parts;
    if (only && !another && !isNullable) return only;
    if (only && !another && typeof only.type === 'string') return { ...only, type: [only.type, 'null'] };
    return { anyOf: isNullable ? [...parts, { type: 'null' }] : parts };
  }

  private object(type: ts.Type): Schema {
    const fields = type.getProperties().toSorted(asWritten);
    const properties = fields.map((field) => {
      const comment = this.source.commentOn(field);
      const [items] = comment.tag('items') ?? [];
      const owner = type.isClass() ? (field.valueDeclaration?.parent as ts.ClassDeclaration).name?.text : undefined;
      const limits = limitsOf(owner ?? '');
      const schema = limited(this.of(this.checker.getTypeOfSymbol(field)), limits?.[field.name]);
      if (items) schema.items = this.of(this.source.typeNamed(items));
      if (!limits && field.name.endsWith('At') && schema.type?.includes('string')) schema.format = 'date-time';
      return [field.name, comment.text ? { ...schema, description: comment.text } : schema] as const;
    });
    const required = fields.filter((field) => !mayBeUndefined(this.checker.getTypeOfSymbol(field)));
    return objectOf(
      Object.fromEntries(properties),
      required.map(({ name }) => name),
    );
  }
}

/** The compiler's own order for `Pick` and `Omit` changes with unrelated code. */
function asWritten(...fields: [ts.Symbol, ts.Symbol]): number {
  const [a = '', b = ''] = fields.map(({ name, declarations: [node] = [] }) =>
    node ? `${node.getSourceFile().fileName} ${String(node.pos).padStart(6, '0')}` : name,
  );
  return a < b ? -1 : 1;
}

function isPlain(type: ts.Type): boolean {
  const plain = Flags.StringLike | Flags.NumberLike | Flags.BooleanLike | Flags.Null | Flags.Undefined;
  return type.isUnion() ? type.types.every(isPlain) : (type.flags & plain) !== 0;
}

function isGeneric(type: ts.Type): boolean {
  const [declaration] = (type.aliasSymbol ?? type.symbol).declarations as ts.InterfaceDeclaration[];
  return declaration?.typeParameters !== undefined;
}

function mayBeUndefined(type: ts.Type): boolean {
  return type.isUnion() && type.types.some(({ flags }) => flags & Flags.Undefined);
}

function jsonTypeOf({ flags }: ts.Type): string {
  if (flags & Flags.Null) return 'null';
  if (flags & Flags.BooleanLike) return 'boolean';
  return flags & Flags.NumberLike ? 'integer' : 'string';
}
