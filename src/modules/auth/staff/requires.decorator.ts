import { requireRight, type OperatorActor, type Right } from './rights.js';

type UseCase = (actor: OperatorActor, ...input: never[]) => Promise<unknown>;

const rights = new WeakMap<object, Right>();

/**
 * Marks a method as an operator's use case. It is refused before it runs unless its first argument, the actor, has
 * the right. Routes and console actions repeat the right so that they can refuse early, and a test compares the two.
 */
export function Requires(right: Right) {
  return <Method extends UseCase>(_class: object, _name: string, descriptor: TypedPropertyDescriptor<Method>): void => {
    const method = descriptor.value as Method;
    const checked: UseCase = async function (this: unknown, actor, ...input) {
      requireRight(actor, right);
      return method.call(this, actor, ...input);
    };
    rights.set(checked, right);
    descriptor.value = checked as Method;
  };
}

/** The right that a method was given with `@Requires`, if any. */
export const rightRequiredBy = (method: object): Right | undefined => rights.get(method);
