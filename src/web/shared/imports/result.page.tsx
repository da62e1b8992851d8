import type { VNode } from 'preact';
import type { UploadView } from '../../../modules/imports/upload-view.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { Card, EmptyState, FactList, Notice } from '../../../ui/components.js';
import type { FormState } from '../../../ui/field-spec.js';
import { Form } from '../../../ui/form.js';
import { countWas } from '../formats.js';
import { SaveMapping } from './check-choices.js';
import type { Checked, ImportContext } from './import-context.js';
import { RefusedRows, Totals, UploadFrame, Warnings } from './import-parts.js';
import { amountOf, isTrial } from './import-words.js';
import { reasonWords } from './reasons.js';
import { mappingFacts } from './mapping.page.js';

export function DiscardedPage({ context, upload }: { context: ImportContext; upload: UploadView }): VNode {
  const next = { href: context.paths.home, label: 'Upload a file' };
  return (
    <UploadFrame {...{ context, upload }}>
      <section class="card narrow">
        <EmptyState icon="Trash2" title="Nothing was imported" next={next}>
          This file was discarded, or was not imported within seven days. It has been deleted.
        </EmptyState>
      </section>
    </UploadFrame>
  );
}

export function ResultPage(props: Checked & { context: ImportContext; refused?: FormState }): VNode {
  const { context, upload, preview, refused } = props;
  const { paths, viewer } = context;
  const actions = (
    <>
      {!isTrial(upload) && upload.sparks > 0 && (
        <a class="button quiet" href={paths.transactions}>
          See the transactions
        </a>
      )}
      <a class="button" href={paths.home}>
        Import another file
      </a>
    </>
  );
  return (
    <UploadFrame {...{ context, upload, actions }}>
      {refused?.failure && <Notice isBad>{refused.failure}</Notice>}
      {upload.failure ? <Notice isBad>{reasonWords(upload.kind, upload.failure)}</Notice> : <Verdict upload={upload} />}
      <Warnings {...{ upload, preview }} />
      <Totals upload={upload} />
      <RefusedRows {...{ context, upload, preview }} />
      {upload.isExpired && upload.refused > 0 && <Notice>The refused rows are no longer kept.</Notice>}
      <Card title="How the file was read">
        <FactList
          of={{
            Rows: upload.rows === null ? null : `${formatNumber(upload.done)} of ${formatNumber(upload.rows)}`,
            ...mappingFacts(upload.kind, { ...upload.options, sheet: preview.sheet ?? upload.options.sheet }),
            'Not read': upload.ignoredColumns.join(', '),
          }}
        />
        {upload.status === 'done' && (
          <Form {...viewer.formTo(paths.upload(upload.id))}>
            <SaveMapping state={refused ?? { values: {} }} />
          </Form>
        )}
      </Card>
    </UploadFrame>
  );
}

function Verdict({ upload }: { upload: UploadView }): VNode {
  const { imported, sparks, refused, filledIn, already } = upload;
  const refusals = refused > 0 && ` ${countWas(refused, 'row')} refused.`;
  if (isTrial(upload)) return <Notice>This was a dry run, so nothing was changed.</Notice>;
  if (imported === 0)
    return (
      <Notice isWarning={refused > 0} isBad={refused > 0 && already === 0}>
        <b>{filledIn ? `Details were filled in for ${pluralise(filledIn, 'member')}.` : 'Nothing new was imported.'}</b>
        {refusals}
      </Notice>
    );
  return (
    <Notice isWarning={sparks === 0 || refused > 0}>
      <b>Imported {amountOf(upload)}.</b>
      {refusals}
      {sparks === 0 &&
        upload.kind === 'members' &&
        ' If they have balances, upload the file again and choose that column.'}
    </Notice>
  );
}
