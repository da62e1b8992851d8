import type { ComponentChildren, VNode } from 'preact';
import { truncate } from '../../platform/format.js';

const MAX_PLACE_LENGTH = 40;

/** Where something happened, such as a branch, a till and a cashier. The first that is known stands above the rest. */
export function PlaceCell({ names }: { names: (string | null)[] }): VNode {
  const [first, ...rest] = names.flatMap((name) => (name === null ? [] : truncate(name, MAX_PLACE_LENGTH)));
  return (
    <>
      {first}
      {rest.length > 0 && <small>{rest.join(' · ')}</small>}
    </>
  );
}

/** A link with a picture beside it, and a detail under it. */
export function PicturedCell(props: {
  picture: VNode;
  href: string;
  name: string;
  detail: string | null;
  badge?: ComponentChildren;
}): VNode {
  return (
    <div class="pictured">
      {props.picture}
      <div>
        <a href={props.href}>{props.name}</a> {props.badge}
        {props.detail && <small>{props.detail}</small>}
      </div>
    </div>
  );
}
