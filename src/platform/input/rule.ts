import { ValidateBy, ValidateIf } from 'class-validator';

/** Says what is wrong with a value, in words that follow the field's name. Says nothing of a good one. */
export type Check = ((value: unknown, input: Record<string, unknown>) => string | undefined) & { limits?: object };

/** Notes a check's limits in JSON Schema's words, for the API's description. */
export function withLimits(limits: object | undefined, check: Check): Check {
  return Object.assign(check, { limits });
}

/** A field that must be present. */
export function Required(check: Check): PropertyDecorator {
  return Checked(
    (value, input) => (value === undefined || value === null ? 'is required' : check(value, input)),
    check.limits,
  );
}

/** A field that may be absent or null. */
export function Optional(check: Check): PropertyDecorator {
  return when((value) => value !== undefined && value !== null, Checked(check));
}

/** A field that another can stand in for. */
export function RequiredUnless(other: string, check: Check): PropertyDecorator {
  return Checked((value, input) => {
    if (value !== undefined && value !== null) return check(value, input);
    return (input[other] ?? undefined) === undefined ? `is required unless ${other} is given` : undefined;
  }, check.limits);
}

/** A field of an update that may be left out, but cannot be cleared. */
export function Unclearable(check: Check): PropertyDecorator {
  const checkPresent: Check = (value, input) => (value === null ? 'cannot be cleared' : check(value, input));
  return when((value) => value !== undefined, Checked(checkPresent, check.limits));
}

/** A field whose check also decides whether it may be absent. */
export function Checked(check: Check, limits = check.limits): PropertyDecorator {
  const problemOf = (value: unknown, input: object | undefined): string | undefined =>
    check(value, input as Record<string, unknown>);
  return ValidateBy({
    name: 'check',
    constraints: [limits],
    validator: {
      validate: (value, context) => problemOf(value, context?.object) === undefined,
      defaultMessage: (context) => problemOf(context?.value, context?.object) ?? '',
    },
  });
}

function when(applies: (value: unknown) => boolean, decorator: PropertyDecorator): PropertyDecorator {
  return (target, field) => {
    ValidateIf((_, value) => applies(value))(target, field);
    decorator(target, field);
  };
}
