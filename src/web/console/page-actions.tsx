import type { VNode } from 'preact';
import type { IconName } from '../../ui/icon.js';
import { ButtonLink, Menu, MenuLink, type Link } from '../../ui/navigation.js';
import type { ConsoleContext } from './layout.js';

/** An action's name or a plain link, and its icon. One that is false is left out. */
export type PageAction = [action: string | Link, icon: IconName, item?: string] | false;

/** The first of `main` that this role may do is the page's button. All the others are in a menu. */
export function PageActions(props: {
  context: ConsoleContext;
  id?: string;
  main: PageAction[];
  more?: PageAction[];
}): VNode {
  const { context, id, main, more = [] } = props;
  const allowed = (actions: PageAction[]): (Link & { icon: IconName })[] =>
    actions
      .filter((each) => each !== false)
      .flatMap(([action, icon, item]) => {
        const link = typeof action === 'string' ? context.offer(action, id, item) : action;
        return link ? { ...link, icon } : [];
      });
  const [first, ...others] = allowed(main);
  const rest = [...others, ...allowed(more)];
  return (
    <>
      {first && <ButtonLink {...first} />}
      {rest.length > 0 && (
        <Menu label="More">
          {rest.map((link) => (
            <MenuLink {...link} />
          ))}
        </Menu>
      )}
    </>
  );
}

/** A link to an action, in other words than its title. */
export function ActionLink(props: {
  context: ConsoleContext;
  action: string;
  id: string;
  label: string;
}): VNode | null {
  const link = props.context.offer(props.action, props.id);
  return link ? <a href={link.href}>{props.label}</a> : null;
}
