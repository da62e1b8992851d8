import type { VNode } from 'preact';
import { nameOf } from '../../modules/members/member.entity.js';
import type { MemberView } from '../../modules/operator/member-views.service.js';
import { Table } from '../../ui/table.js';
import { ConsolePage, consolePath, SearchForm, type ConsoleContext } from './layout.js';

export function FindMembersPage({
  context,
  q,
  members,
}: {
  context: ConsoleContext;
  q: string | undefined;
  members: MemberView[];
}): VNode {
  return (
    <ConsolePage context={context} tab="members" title="Members">
      {context.buttons(['add-member'])}
      <section class="card">
        <SearchForm path={consolePath('members')} label="Phone, e-mail address, ID or receipt reference" q={q} />
        <h2>{q === undefined ? 'Waiting to be verified' : 'Found'}</h2>
        <Table
          label="Members"
          head={['Member', 'Phone', 'Sparks#']}
          rows={members.map((member) => [
            <a href={consolePath('members', member.id)}>{nameOf(member)}</a>,
            member.phone,
            member.sparksBalance,
          ])}
        />
      </section>
    </ConsolePage>
  );
}
