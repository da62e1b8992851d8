import { operationsIn, schemaIn, type OpenApiDocument, type Operation, type Schema } from './model.js';

const FIELD_TABLES = { "A partner's fields": 'NewPartner', "The programme's settings": 'ProgrammeChanges' };

const table = (head: string[], rows: string[][]): string =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

/** The text of `docs/developers/routes.md`, with one table row for each operation. */
export function routesPageFrom(description: OpenApiDocument): string {
  const operations = [...operationsIn(description.paths)];
  const sections = description.tags.map(({ name }) => {
    const rows = operations
      .filter(([, { tags }]) => tags.includes(name))
      .map(([route, operation]) => [
        `\`${route}\``,
        operation.summary,
        callersOf(operation),
        inputsOf(description, operation),
      ]);
    return `## ${name}\n\n${table(['Route', 'Does', 'Caller', 'Takes'], rows)}`;
  });
  const fields = Object.entries(FIELD_TABLES).map(([title, name]) => {
    const all = Object.entries(description.components.schemas[name]?.properties ?? {});
    const rows = all.flatMap(([field, { description: text }]) => (text ? [[`\`${field}\``, text]] : []));
    return `## ${title}\n\n${table(['Field', 'Meaning'], rows)}`;
  });
  const introduction = `# Routes

<!-- Written by \`npm run openapi\`. -->

A running service has every field, error and example at \`/docs\`, from [\`openapi.json\`](../../openapi.json). Required fields
are in bold. [Reference](reference.md) has what all routes share.`;
  return `${[introduction, ...sections, ...fields].join('\n\n')}\n`;
}

function callersOf({ security }: Operation): string {
  const callers = security
    .flatMap(Object.entries<string[]>)
    .map(([kind, needs]) => [kind, ...needs.map((need) => `\`${need}\``)].join(' '));
  return callers.join(' or ') || 'anyone';
}

function inputsOf(description: OpenApiDocument, { parameters = [], requestBody }: Operation): string {
  const listed = ({ properties = {}, required = [] }: Schema): string =>
    Object.keys(properties)
      .map((name) => (required.includes(name) ? `**${name}**` : name))
      .join(', ');
  const body = Object.values(requestBody?.content ?? {})[0]?.schema;
  const query = parameters.filter((parameter) => parameter.in === 'query');
  const inQuery = query.map(({ name, required }) => (required ? `**${name}**` : name)).join(', ');
  return inQuery || (body?.anyOf ?? [body ?? {}]).map((each) => listed(schemaIn(description, each))).join('; or ');
}
