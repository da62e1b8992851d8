import type { VNode } from 'preact';
import { SHOP_COLUMNS, SHOP_FILE_LIMITS, type LineFault } from '../../../modules/imports/shop-file/read-shop-file.js';
import type { ImportedShops, ShopFilePreview } from '../../../modules/imports/shop-file/shop-files.service.js';
import { TILL_RIGHTS } from '../../../modules/partners/rights.js';
import { formatList, formatNumber, pluralise } from '../../../platform/format.js';
import { translate } from '../../../platform/i18n/translate.js';
import { IconTile } from '../../../ui/badges.js';
import { Card, EmptyState, FactList, Notice } from '../../../ui/components.js';
import { Confirm } from '../../../ui/confirm.js';
import { FormButtons } from '../../../ui/form-buttons.js';
import { Form, type FormTarget } from '../../../ui/form.js';
import { Icon } from '../../../ui/icon.js';
import { usePageSetting } from '../../../ui/page-context.js';
import { Table } from '../../../ui/table.js';
import { secretsFileUrl } from './shop-downloads.js';
import type { ShopPaths } from './shop-paths.js';
import { countOfBranches, rightsWords } from './shop-words.js';

export const SHOP_FILE_TITLE = 'Add from a file';

const MAX_NAMED_LINES = 20;
/** Making a longer table would hold up the tills' requests. */
const MAX_LISTED = 1000;

/** Why the last upload was refused, if it was. */
export interface UploadState {
  failure?: string;
  faults?: LineFault[];
}

export function ShopFileUpload(props: UploadState & { paths: ShopPaths; form: FormTarget }): VNode {
  const { paths, form, failure, faults } = props;
  const { code, branchName, address, tillName, rights, dailyLimit } = SHOP_COLUMNS;
  return (
    <>
      {failure && <Notice isBad>{failure}</Notice>}
      {faults && <Faults faults={faults} />}
      <div class="columns even">
        <Card title="Upload a file">
          <p class="soft">One row for each branch or till. You see what it will add before anything is added.</p>
          <Form {...form} hasFile>
            <div class="field">
              <label for="file">CSV file, up to {formatNumber(SHOP_FILE_LIMITS.rows)} rows</label>
              <input type="file" id="file" name="file" required />
            </div>
            <FormButtons button="Check the file" cancel={paths.tills} />
          </Form>
        </Card>
        <Card title="Columns" end={<a href={`${paths.file}/template`}>Download a template</a>}>
          <FactList
            of={{
              [code]: 'On every row, such as HRE-01.',
              [branchName]: 'Once for each new branch.',
              [address]: 'Optional.',
              [tillName]: 'Empty for a branch alone.',
              [rights]: `Empty for all, or any of: ${TILL_RIGHTS.join(', ')}.`,
              [dailyLimit]: 'In Sparks. Empty for none.',
            }}
          />
        </Card>
      </div>
    </>
  );
}

function Faults({ faults }: { faults: LineFault[] }): VNode {
  return (
    <>
      <Notice isBad>
        Nothing was added: the file has {pluralise(faults.length, 'fault')}. Correct the file, and upload it again.
        {faults.length > MAX_LISTED && ` The first ${formatNumber(MAX_LISTED)} are listed.`}
      </Notice>
      <section class="card listing">
        <Table
          label="Faults"
          head={['Where', 'What is wrong']}
          rows={faults
            .slice(0, MAX_LISTED)
            .map(({ line, problem }) => [<span class="nowrap">Line {line}</span>, translate(problem)])}
        />
      </section>
    </>
  );
}

export function ShopFileConfirmation(props: {
  paths: ShopPaths;
  preview: ShopFilePreview;
  form: FormTarget;
  failure?: string;
}): VNode {
  const { paths, preview, form, failure } = props;
  const { branches, tills, faults, existing, differingLines, closedBranches, ignored } = preview;
  if (faults.length > 0) return <Faults faults={faults} />;
  const [added, already] = [countsOf(branches.length, tills.length), countsOf(existing.branches, existing.tills)];
  const notes = (
    <>
      {differingLines.length > 0 && (
        <Notice isWarning>
          A file never changes a branch or till that is already there, so the other details on{' '}
          {linesWords(differingLines)} are not used. Change those on their own pages.
        </Notice>
      )}
      {closedBranches.length > 0 && (
        <Notice isWarning>Tills of a closed branch are refused until it reopens: {formatList(closedBranches)}.</Notice>
      )}
      {ignored.length > 0 && <Notice isWarning>These columns are not read: {formatList(ignored)}.</Notice>}
    </>
  );
  if (!added)
    return (
      <section class="card narrow">
        <EmptyState icon="CircleCheck" title="Nothing to add" next={{ href: paths.tills, label: 'See the tills' }}>
          All of this file is already there: {already}. If a till's secret is lost, replace it on the till's page.
        </EmptyState>
        {notes}
      </section>
    );
  return (
    <>
      {failure && <Notice isBad>{failure}</Notice>}
      <Confirm
        question={`Add ${added}?`}
        icon="Upload"
        facts={{
          'Already there': already && `${already}, which will not be added again.`,
          Secrets: tills.length > 0 ? 'Handed to you once, as a file, on the next page.' : null,
          Codes: branches.length > 0 ? "A branch's code cannot be changed later." : null,
          Check:
            Math.max(branches.length, tills.length) > MAX_LISTED
              ? `The first ${formatNumber(MAX_LISTED)} of each are listed below.`
              : 'All that will be added is listed below.',
        }}
        form={{ ...form, hidden: { ...form.hidden, tag: preview.tag } }}
        button={`Add ${added}`}
        cancel={paths.file}
      >
        {notes}
      </Confirm>
      <Additions {...preview} />
    </>
  );
}

function Additions({ branches, tills }: ShopFilePreview): VNode {
  return (
    <>
      {branches.length > 0 && (
        <Card title="New branches">
          <Table
            label="New branches"
            head={['Code', 'Name', 'Address']}
            rows={branches
              .slice(0, MAX_LISTED)
              .map(({ code, name, address }) => [<span class="nowrap">{code}</span>, name, address])}
          />
        </Card>
      )}
      {tills.length > 0 && (
        <Card title="New tills">
          <Table
            label="New tills"
            head={['Branch', 'Till', 'May do', 'Daily limit#']}
            rows={tills
              .slice(0, MAX_LISTED)
              .map((till) => [
                <span class="nowrap">{till.branch}</span>,
                till.name,
                rightsWords(till.rights ?? TILL_RIGHTS),
                till.dailyLimit ?? 'None',
              ])}
          />
        </Card>
      )}
    </>
  );
}

export const importedWords = ({ branches, tills }: ImportedShops): string =>
  `Added ${countsOf(branches, tills.length) || 'nothing'}.`;

export function ShopFileSecrets({ paths, imported }: { paths: ShopPaths; imported: ImportedShops }): VNode {
  usePageSetting().needs.hasSecret = true;
  return (
    <section class="card narrow">
      <div class="question">
        <IconTile icon="CircleCheck" tone="good" />
        <h2>{importedWords(imported)}</h2>
      </div>
      <p>The file has each new till's ID and secret. Give each till only its own, and then delete the file.</p>
      <Notice isWarning>The secrets are not shown again. Download them before you leave this page.</Notice>
      <div class="form-buttons">
        <a class="button" download="till-secrets.csv" href={secretsFileUrl(imported.tills)}>
          <Icon name="Download" />
          Download the secrets
        </a>
        <a class="button quiet" href={paths.tills}>
          See the tills
        </a>
      </div>
    </section>
  );
}

function countsOf(branches: number, tills: number): string {
  return [branches > 0 && countOfBranches(branches), tills > 0 && pluralise(tills, 'till')]
    .filter(Boolean)
    .join(' and ');
}

function linesWords(lines: number[]): string {
  const more = lines.length - MAX_NAMED_LINES;
  const named = [...lines.slice(0, MAX_NAMED_LINES).map(String), ...(more > 0 ? [`${formatNumber(more)} more`] : [])];
  return `${lines.length === 1 ? 'line' : 'lines'} ${formatList(named)}`;
}
