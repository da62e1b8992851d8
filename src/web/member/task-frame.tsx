import type { ComponentChildren, VNode } from 'preact';
import { t } from '../../ui/words.js';
import { PATHS } from '../shared/paths.js';
import type { Viewer } from '../shared/viewers.service.js';
import { DashboardPage } from './layout.js';

/** One narrow column under the home page, for paying, sending and reporting a receipt. */
export function TaskFrame(props: { viewer: Viewer; title: string; children: ComponentChildren }): VNode {
  return (
    <DashboardPage
      viewer={props.viewer}
      tab="overview"
      title={props.title}
      back={{ href: PATHS.overview, label: t('frame.home') }}
    >
      <div class="pay">{props.children}</div>
    </DashboardPage>
  );
}
