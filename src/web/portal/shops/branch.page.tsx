import type { VNode } from 'preact';
import type { BranchList } from '../../../modules/shops/branches.service.js';
import type { BranchView, TillView } from '../../../modules/shops/shop-views.js';
import type { BranchQuery } from '../../../modules/shops/shops.input.js';
import { StatusBadge } from '../../../ui/badges.js';
import { Confirm } from '../../../ui/confirm.js';
import type { FormState } from '../../../ui/field-spec.js';
import { FormCard } from '../../../ui/form-card.js';
import { ButtonLink, Menu, MenuLink } from '../../../ui/navigation.js';
import { BranchDetails, closingFacts, reopeningFacts } from '../../shared/shops/shop-details.js';
import { BRANCH_FIELDS, NEW_BRANCH_FIELDS } from '../../shared/shops/shop-fields.js';
import { BranchListing } from '../../shared/shops/shop-listings.js';
import { branchStatusOf } from '../../shared/shops/shop-words.js';
import { AppPage } from '../layout.js';
import { addBranchLink, addTillLink, ListActions } from './shop-parts.js';
import type { ShopContext } from './shop-contexts.service.js';

type BranchProps = ShopContext & { branch: BranchView };

export function BranchesPage(props: ShopContext & BranchList & { query: BranchQuery }): VNode {
  const { viewer, app, paths } = props;
  const add = addBranchLink(paths);
  return (
    <AppPage {...{ viewer, app }} tab="branches" actions={<ListActions {...{ paths, add }} />}>
      <BranchListing {...props} add={add} />
    </AppPage>
  );
}

export function BranchPage({ viewer, app, paths, branch, tills }: BranchProps & { tills: TillView[] }): VNode {
  const [path, add] = [paths.branch(branch.code), addTillLink(paths, branch.code)];
  const actions = (
    <>
      <ButtonLink {...add} icon="Plus" />
      <Menu label="More">
        <MenuLink href={`${path}/edit`} label="Edit" icon="Pencil" />
        {branch.isActive ? (
          <MenuLink href={`${path}/status`} label="Close this branch" icon="PowerOff" isBad />
        ) : (
          <MenuLink href={`${path}/status`} label="Reopen this branch" icon="Power" />
        )}
      </Menu>
    </>
  );
  const badges = <StatusBadge of={branchStatusOf(branch)} />;
  return (
    <AppPage {...{ viewer, app, actions, badges }} tab="branches" title={branch.name}>
      <BranchDetails {...{ paths, branch, tills, add }} />
    </AppPage>
  );
}

export function NewBranchPage({ viewer, app, paths, state }: ShopContext & { state: FormState }): VNode {
  const { href, label } = addBranchLink(paths);
  return (
    <AppPage {...{ viewer, app }} tab="branches" title={label}>
      <FormCard
        form={viewer.formTo(href)}
        fields={NEW_BRANCH_FIELDS}
        state={state}
        button="Add the branch"
        cancel={paths.branches}
      />
    </AppPage>
  );
}

export function EditBranchPage({ viewer, app, paths, branch, state }: BranchProps & { state: FormState }): VNode {
  const path = paths.branch(branch.code);
  return (
    <AppPage {...{ viewer, app }} tab="branches" title={`Edit the branch ${branch.code}`}>
      <FormCard form={viewer.formTo(`${path}/edit`)} fields={BRANCH_FIELDS} state={state} button="Save" cancel={path} />
    </AppPage>
  );
}

export function BranchStatusPage({ viewer, app, paths, branch }: BranchProps): VNode {
  const [path, isClosing] = [paths.branch(branch.code), branch.isActive];
  const verb = isClosing ? 'Close' : 'Reopen';
  return (
    <AppPage {...{ viewer, app }} tab="branches" title={`${verb} a branch`}>
      <Confirm
        question={`${verb} ${branch.name}?`}
        facts={isClosing ? closingFacts(branch) : reopeningFacts(branch)}
        form={viewer.formTo(`${path}/status`, { to: verb.toLowerCase() })}
        button={`${verb} this branch`}
        isDestructive={isClosing}
        cancel={path}
      />
    </AppPage>
  );
}
