import type { VNode } from 'preact';
import type { SavedMappingView } from '../../../modules/imports/mapping/saved-mappings.service.js';
import type { ImportKind } from '../../../modules/imports/options.js';
import { maxUploadBytesFor, type UploadList } from '../../../modules/imports/uploads.service.js';
import { capitalise } from '../../../platform/format.js';
import { StatusBadge } from '../../../ui/badges.js';
import { Card, Notice, Rows } from '../../../ui/components.js';
import type { FieldSpec, FormState } from '../../../ui/field-spec.js';
import type { Option } from '../../../ui/fields.js';
import { When } from '../../../ui/figures.js';
import { FormButtons } from '../../../ui/form-buttons.js';
import { FormFields } from '../../../ui/form-fields.js';
import { Form } from '../../../ui/form.js';
import { Listing } from '../../../ui/listing.js';
import { usePageSetting } from '../../../ui/page-context.js';
import { Pager } from '../../../ui/pager.js';
import type { Column } from '../../../ui/table.js';
import { urlWith } from '../../../ui/url.js';
import type { ImportContext } from './import-context.js';
import { Steps } from './import-parts.js';
import { isTrial, statusOf, titleOf } from './import-words.js';

const KINDS: Record<ImportKind, [label: string, hint: string]> = {
  members: ['Members', 'A phone or an e-mail address for each, and their names and balances if you have them.'],
  earns: ['Earns', 'Sales whose Sparks are already worked out: the member, the Sparks and a receipt number.'],
  purchases: [
    'Purchases',
    'Sales in money: the member, the total and a receipt number. The earning rule gives the Sparks.',
  ],
};

export function uploadFields(
  kinds: readonly ImportKind[],
  partners: Option[] | undefined,
  mappings: SavedMappingView[],
): FieldSpec[] {
  const fields: (FieldSpec | false)[] = [
    { name: 'kind', label: 'The file has', kind: 'radio', options: kinds.map((kind) => [kind, ...KINDS[kind]]) },
    partners !== undefined && {
      name: 'partner',
      label: 'Partner',
      kind: 'select',
      options: [['', 'None'], ...partners],
      hint: 'Needed for earns and purchases. Members are linked to it.',
    },
    mappings.length > 0 && {
      name: 'mapping',
      label: 'Saved mapping',
      kind: 'select',
      options: [
        ['', 'None: read the headings'],
        ...mappings.map(({ name, kind }): Option => [name, `${name} (${kind})`]),
      ],
    },
  ];
  return fields.filter((field) => field !== false);
}

interface ImportsProps {
  context: ImportContext;
  fields: FieldSpec[];
  state: FormState;
  mappings: SavedMappingView[];
  history: UploadList;
}

export function ImportsPage({ context, fields, state, mappings, history }: ImportsProps): VNode {
  const { paths, viewer, kinds, by, blockedReason } = context;
  const upload = (
    <>
      <Steps at="Upload" />
      <div class="columns even">
        <Card title="Upload a file">
          <Form {...viewer.formTo(paths.home)} hasFile>
            <FormFields fields={fields} state={state} />
            <div class="field">
              <label for="file">CSV file or Excel workbook</label>
              <span class="hint" id="file-hint">
                A .csv or .xlsx file of up to {maxUploadBytesFor(by) / 1024 / 1024} MB.
              </span>
              <input type="file" id="file" name="file" aria-describedby="file-hint" required />
            </div>
            <FormButtons button="Check the file" />
          </Form>
        </Card>
        <div>
          <Templates context={context} />
          {mappings.length > 0 && <SavedMappingList {...{ context, mappings }} />}
        </div>
      </div>
    </>
  );
  const what = kinds.includes('members')
    ? "Bring in members from a spreadsheet or another product, or a partner's sales."
    : 'Credit sales from a file that your till or shop exports.';
  return context.frame(
    <>
      {blockedReason ? <Notice isWarning>{blockedReason}</Notice> : upload}
      <History context={context} {...history} />
    </>,
    { title: 'Imports', intro: `${what} You see what a file will do before anything is imported.` },
  );
}

function Templates({ context: { kinds, paths } }: { context: ImportContext }): VNode {
  return (
    <Card title="Templates">
      <p class="soft">Most exports can be uploaded as they are. To type a file yourself, start from one of these.</p>
      <Rows
        rows={kinds.map((kind) => ({ icon: 'Download', title: `Template for ${kind}`, href: paths.template(kind) }))}
      />
      {usePageSetting().isSandbox && (
        <Notice>
          To try it, upload <a href="/sandbox/samples/sales">a till's sales</a> as earns or purchases of Baobab Grocers
          {kinds.includes('members') && (
            <>
              , or <a href="/sandbox/samples/members">a list of members</a>
            </>
          )}
          .
        </Notice>
      )}
    </Card>
  );
}

function SavedMappingList({ context, mappings }: Pick<ImportsProps, 'context' | 'mappings'>): VNode {
  return (
    <Card title="Saved mappings">
      <Rows
        rows={mappings.map((mapping) => ({
          icon: 'Columns3',
          title: mapping.name,
          detail: `For ${mapping.kind}`,
          end: (
            <a href={context.paths.removeMapping(mapping)} aria-label={`Remove ${mapping.name}, for ${mapping.kind}`}>
              Remove
            </a>
          ),
        }))}
      />
    </Card>
  );
}

function History({
  context: { paths, partners },
  imports,
  pagination,
}: UploadList & { context: ImportContext }): VNode {
  const secondary = (heading: string, isFigure = false): Column => ({ heading, isFigure, isSecondary: true });
  return (
    <Listing
      label="History"
      headingEnd={null}
      head={[
        'File',
        ...(partners ? [secondary('Partner')] : []),
        secondary('Uploaded by'),
        'Status',
        ...['Imported', 'Refused', 'Sparks'].map((heading) => secondary(heading, true)),
      ]}
      rows={imports.map((each) => [
        <>
          <a class="file-name" href={paths.upload(each.id)}>
            {titleOf(each)}
          </a>
          <small>
            {capitalise(each.kind)} · <When at={each.createdAt} />
          </small>
          <small class="narrow-only">
            {[partners && each.partner?.name, each.uploadedBy].filter(Boolean).join(' · ')}
          </small>
        </>,
        ...(partners ? [each.partner?.name] : []),
        each.uploadedBy,
        <StatusBadge of={statusOf(each)} />,
        ...[each.imported, each.refused, each.sparks].map((figure) => (isTrial(each) ? null : figure)),
      ])}
      empty={{ icon: 'Upload', title: 'No imports yet', children: 'Upload a file to check it. That changes nothing.' }}
    >
      <Pager pagination={pagination} urlOf={(page) => urlWith(paths.home, { page })} />
    </Listing>
  );
}
