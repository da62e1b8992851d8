import type { components, operations } from './api.js';

export type Schemas = components['schemas'];

export type QueryOf<Name extends keyof operations> = operations[Name] extends { parameters: { query?: infer Query } }
  ? NonNullable<Query>
  : never;

/** The query of a list whose pages the client turns itself. */
export type FiltersOf<Name extends keyof operations> = Omit<QueryOf<Name>, 'page' | 'limit'>;
