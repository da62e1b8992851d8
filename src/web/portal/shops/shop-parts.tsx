import type { VNode } from 'preact';
import { ButtonLink, type Link } from '../../../ui/navigation.js';
import { urlWith } from '../../../ui/url.js';
import { SHOP_FILE_TITLE } from '../../shared/shops/shop-file-steps.js';
import type { ShopPaths } from '../../shared/shops/shop-paths.js';

export const addBranchLink = (paths: ShopPaths): Link => ({ href: `${paths.branches}/new`, label: 'Add a branch' });

export const addTillLink = (paths: ShopPaths, branch?: string): Link => ({
  href: urlWith(`${paths.tills}/new`, { branch }),
  label: 'Add a till',
});

export function ListActions({ paths, add }: { paths: ShopPaths; add: Link }): VNode {
  return (
    <>
      <ButtonLink {...add} icon="Plus" />
      <ButtonLink href={paths.file} label={SHOP_FILE_TITLE} icon="Upload" isQuiet />
    </>
  );
}
