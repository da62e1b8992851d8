import type { ComponentChildren, VNode } from 'preact';
import type { Status } from './badges.js';
import { EmptyState, Heading, type EmptyStateProps } from './components.js';
import { DateRange } from './date-range.js';
import { Icon } from './icon.js';
import { SearchBox } from './navigation.js';
import { Table, type Column, type TableProps } from './table.js';
import { urlWith } from './url.js';

type Query = Record<string, string | undefined>;

export interface Filter {
  name: string;
  label: string;
  /** The option that filters nothing, such as "Any partner". */
  any: string;
  options: [value: string, label: string][];
}

/** A filter whose values are too many to list, and so are typed. */
export interface TextFilter extends Omit<Filter, 'options'> {
  suggestions: string[];
}

export function statusFilter(statuses: Record<string, Status>): Filter {
  const options = Object.entries(statuses).map(([status, [label]]): [string, string] => [status, label]);
  return { name: 'status', label: 'Status', any: 'Any status', options };
}

/** A list's state is all in its address, so that reloading, going Back and sharing a link keep it. */
export interface Toolbar {
  path: string;
  /** The filters and the order that are in force, without the page. */
  query: Query;
  /** The search box's label. */
  search?: string;
  filters?: (Filter | TextFilter)[];
  hasDates?: boolean;
  /** Leaves "Any date" out of the choices. */
  needsDates?: boolean;
  /** Where the same filters are added up. */
  totalsUrl?: string;
  exportPath?: string;
}

interface ListingProps extends TableProps {
  /** Shows the label as a heading, with this at its far end. */
  headingEnd?: ComponentChildren;
  toolbar?: Toolbar;
  /** For a list that is empty with no filter. */
  empty: EmptyStateProps;
  /** Stands under the rows, such as a pager. */
  children?: ComponentChildren;
}

/** A card with a table that filters, sorts, pages and exports. */
export function Listing({ headingEnd, toolbar, empty, children, ...table }: ListingProps): VNode {
  // Dates that cannot be cleared are no filter, but an empty list must still offer others.
  const isDated = toolbar?.hasDates && toolbar.needsDates;
  const isFiltered =
    toolbar !== undefined &&
    fieldsOf(isDated ? { ...toolbar, hasDates: false } : toolbar).some((name) => toolbar.query[name]);
  const isEmpty = table.rows.length === 0;
  return (
    <section class="card listing">
      {headingEnd !== undefined && <Heading title={table.label}>{headingEnd}</Heading>}
      {toolbar && (isFiltered || isDated || !isEmpty) && <ToolbarForm {...toolbar} label={table.label} />}
      {isEmpty ? <EmptyState {...(isFiltered ? noMatch(toolbar) : empty)} /> : <Table {...table} />}
      {children}
    </section>
  );
}

/** A column's `sort`, for the parameter `sort`, in which a leading `-` means descending. */
export function sortBy(
  name: string,
  { path, query }: Pick<Toolbar, 'path' | 'query'>,
  first: 'ascending' | 'descending' = 'descending',
): Column['sort'] {
  const orders = { ascending: name, descending: `-${name}` };
  const now = (['ascending', 'descending'] as const).find((order) => orders[order] === query.sort);
  const reversed = now === 'ascending' ? 'descending' : 'ascending';
  return { now, href: urlWith(path, { ...query, sort: orders[now ? reversed : first] }) };
}

function fieldsOf({ search, filters = [], hasDates }: Toolbar): string[] {
  return [...(search ? ['q'] : []), ...filters.map(({ name }) => name), ...(hasDates ? ['from', 'to'] : [])];
}

/** The parameters that the toolbar has no field for. */
function keptBy(toolbar: Toolbar): Query {
  const fields = fieldsOf(toolbar);
  return Object.fromEntries(Object.entries(toolbar.query).filter(([name, value]) => value && !fields.includes(name)));
}

function noMatch(toolbar: Toolbar): EmptyStateProps {
  const next = { href: urlWith(toolbar.path, keptBy(toolbar)), label: 'Clear the filters' };
  return { icon: 'SearchX', title: 'Nothing matches', children: 'Try fewer words or fewer filters.', next };
}

function ToolbarForm({ label, ...toolbar }: Toolbar & { label: string }): VNode {
  const { path, query, search, filters = [], hasDates, needsDates, totalsUrl, exportPath } = toolbar;
  return (
    <form class="toolbar" action={path} aria-label={`Filters: ${label}`}>
      {Object.entries(keptBy(toolbar)).map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
      {search && <SearchBox label={search} value={query.q} />}
      {filters.map((filter) => (
        <FilterControl {...filter} chosen={query[filter.name] ?? ''} />
      ))}
      {hasDates && (
        <DateRange days={query} urlOf={(days) => urlWith(path, { ...query, ...days })} allowsAny={!needsDates} />
      )}
      {filters.length > 0 && <button class="button quiet apply">Apply</button>}
      {totalsUrl && (
        <a class="button quiet export" href={totalsUrl}>
          <Icon name="Sigma" />
          Totals
        </a>
      )}
      {exportPath && (
        <a class="button quiet export" href={urlWith(exportPath, query)}>
          <Icon name="Download" />
          Export
        </a>
      )}
    </form>
  );
}

function FilterControl(props: (Filter | TextFilter) & { chosen: string }): VNode {
  const { name, label, any, chosen } = props;
  if ('suggestions' in props)
    return (
      <>
        <input type="search" name={name} value={chosen} list={`${name}-choices`} placeholder={any} aria-label={label} />
        <datalist id={`${name}-choices`}>
          {props.suggestions.map((value) => (
            <option value={value} />
          ))}
        </datalist>
      </>
    );
  return (
    <select name={name} aria-label={label}>
      {[['', any], ...props.options].map(([value, words]) => (
        <option value={value} selected={value === chosen}>
          {words}
        </option>
      ))}
    </select>
  );
}
