import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SchemaGenerator } from '../../../tools/openapi/schemas.js';
import { Source } from '../../../tools/openapi/source.js';

const TYPES = `
  const define = <const Line extends string, Result>(operation: { line: Line; run: () => Result }) => operation;
  const OPERATIONS = {
    earn: define({ line: 'issued', run: () => ({ balance: 1 }) }),
    refund: define({ line: 'refunded', run: () => ({ note: '' }) }),
  };
  type Operations = typeof OPERATIONS;
  type Line = Operations[keyof Operations]['line'];
  type ResultOf<Name extends keyof Operations> = Operations[Name] extends { run: () => infer Result } ? Result : never;
  export type EarnResult = ResultOf<'earn'>;
  export class Reports {
    read(): Promise<{ line: Line; movements: Record<Line, number>; earn: EarnResult; refund?: ResultOf<'refund'> }> {
      throw new Error();
    }
  }
  export type Report = Awaited<ReturnType<Reports['read']>>;
  export class Gift {
    amount!: number;
  }
`;

let source;

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'brightspark-types-'));
  writeFileSync(join(folder, 'types.ts'), TYPES);
  source = new Source([folder]);
  rmSync(folder, { recursive: true });
});

it('describes types that are derived from a registry or a method, under their public names', () => {
  const schemas = new SchemaGenerator(source, new Map(), new Map([[source.typeNamed('EarnResult'), 'Receipt']]));
  expect(schemas.of(source.typeNamed('Report'))).toEqual({
    type: 'object',
    properties: {
      line: { type: 'string', enum: ['issued', 'refunded'] },
      movements: {
        type: 'object',
        properties: { issued: { type: 'integer' }, refunded: { type: 'integer' } },
        required: ['issued', 'refunded'],
      },
      earn: { $ref: '#/components/schemas/Receipt' },
      refund: { type: 'object', properties: { note: { type: 'string' } }, required: ['note'] },
    },
    required: ['line', 'movements', 'earn'],
  });
  expect(schemas.components).toEqual({
    Receipt: { type: 'object', properties: { balance: { type: 'integer' } }, required: ['balance'] },
  });
});

it("refuses an input class whose checks it was not given, rather than leave out the class's limits", () => {
  const schemas = new SchemaGenerator(source, new Map(), new Map());
  expect(() => schemas.ofInput(source.typeNamed('Gift'))).toThrow(/Gift.*@ApiExtraModels/);
});
