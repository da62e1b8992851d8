import { getMetadataStorage, ValidationTypes } from 'class-validator';
import type { InputClass } from './fields.js';
import type { CheckContexts } from './rule.js';
import { type Checked, checkInput, copyInput } from './validate.js';

type Fields = Record<string, unknown>;
type Condition = (input: Fields, value: unknown) => boolean;

/**
 * Gives a `checkInput` for the items of a long list. class-validator searches every input class for an object's rules each
 * time, which costs far more than running them. So this asks it once, and leaves to it only the items that break a rule.
 */
export function itemChecker<Input extends object>(type: InputClass<Input>): (source: Fields) => Checked<Input> {
  const metadata = getMetadataStorage().getTargetValidationMetadatas(type, '', false, false);
  const conditions = metadata.filter((each) => each.type === ValidationTypes.CONDITIONAL_VALIDATION);
  const rules = metadata
    .filter((each) => !conditions.includes(each))
    .map(({ propertyName: field, context }) => {
      const applies = conditions.find((each) => each.propertyName === field)?.constraints[0] as Condition | undefined;
      const { check } = context as CheckContexts['check'];
      return (input: Fields): boolean =>
        applies?.(input, input[field]) === false || check(input[field], input) === undefined;
    });

  return (source) => {
    const input = copyInput(type, source);
    return rules.every((holds) => holds(input as Fields)) ? { input, problems: {} } : checkInput(type, source);
  };
}
