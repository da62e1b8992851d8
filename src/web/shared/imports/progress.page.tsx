import type { VNode } from 'preact';
import type { UploadView } from '../../../modules/imports/upload-view.js';
import { formatNumber, pluralise } from '../../../platform/format.js';
import { Form } from '../../../ui/form.js';
import type { ImportContext } from './import-context.js';
import { Totals, UploadFrame } from './import-parts.js';
import { isTrial } from './import-words.js';

export function ProgressPage({ context, upload }: { context: ImportContext; upload: UploadView }): VNode {
  const { id, rows, done, isCheck } = upload;
  return (
    <UploadFrame {...{ context, upload }}>
      <section class="card import-progress">
        <h2>{isTrial(upload) ? 'Checking the file' : 'Importing'}</h2>
        <progress value={rows === null ? undefined : done} max={rows ?? undefined} aria-label="Rows done" />
        <p role="status">
          <b>{rows === null ? 'Reading it through.' : `${formatNumber(done)} of ${pluralise(rows, 'row')}.`}</b> This
          page refreshes itself. You can close it, and find the result under <a href={context.paths.home}>Imports</a>.
        </p>
        {isCheck && (
          <Form {...context.viewer.formTo(context.paths.upload(id))} isRepeatable>
            <button class="button quiet" name="action" value="discard">
              Discard the file
            </button>
          </Form>
        )}
      </section>
      {done > 0 && <Totals upload={upload} />}
    </UploadFrame>
  );
}
