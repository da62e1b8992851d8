import { Get, Injectable, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { PostedForm } from '../../../guards/caller.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import type { NewRule } from '../../../modules/earning/managing/rules.input.js';
import { EarningRules, type RuleView } from '../../../modules/earning/managing/rules.service.js';
import { Rule } from '../../../modules/earning/rule.js';
import { localDayAt } from '../../../modules/programme/calendar.js';
import { formatRangeBound, parseRangeBound } from '../../../modules/programme/date-ranges.js';
import { Clock } from '../../../platform/clock.js';
import { localTime, pluralise } from '../../../platform/format.js';
import { QueryString } from '../../../platform/http/input.js';
import { currencyName, toMoney } from '../../../platform/money.js';
import { CarriedFields, Confirm } from '../../../ui/confirm.js';
import type { FormState } from '../../../ui/field-spec.js';
import { ChangeButton } from '../../../ui/form-buttons.js';
import { submitForm } from '../../../ui/form-handling.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { formatAmount } from '../formats.js';
import { type EarningContext, EarningContexts } from './earning-context.js';
import { ruleSentence } from './earning-words.js';
import { draftOf, FirstStep, keyed, stepOf } from './form-steps.js';
import { readRule, RULE_FIELDS, ruleValues, StartingRule } from './rule-form.js';

const HEAD = { title: 'Set what money earns' };

/** The form for a rule. The portal and the console each extend it with a path and an access rule. */
@Injectable()
export class RuleForm {
  constructor(
    private readonly contexts: EarningContexts,
    private readonly rules: EarningRules,
    private readonly clock: Clock,
  ) {}

  @Get('rules/new')
  async show(@QueryString() query: StartingRule, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply, 'change');
    const values = ruleValues(await this.rules.open(context.by.partnerId), query, context.viewer.timeZone);
    sendPage(reply, formPage(context, { values }));
  }

  @Post('rules/new')
  async submit(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const [context, step] = [await this.contexts.of(reply, 'change'), stepOf(form)];
    const { by, paths, viewer, changes } = context;
    const state = await submitForm(reply, RULE_FIELDS, form, async (values) => {
      if (step === 'change') return sendPage(reply, formPage(context, { values }, form));
      const input = readRule(values, localDayAt(this.clock.now().getTime(), viewer.timeZone).day);
      if (step === 'review')
        return sendPage(reply, reviewPage(context, input, await this.rules.open(by.partnerId), form));
      const { rule } = (await changes.addRule(keyed(form, input))).data;
      const start = input.from ? `From ${formatRangeBound(input.from, viewer.timeZone)}` : 'From now';
      seeOther(reply, paths.home, `${start}: ${ruleSentence(rule)}`);
    });
    if (state) sendPage(reply, formPage(context, state, form));
  }
}

function formPage({ frame, viewer, paths }: EarningContext, state: FormState, posted?: FormSubmission): VNode {
  return frame(
    <FirstStep
      form={viewer.formTo(paths.newRule, posted && draftOf(posted))}
      fields={RULE_FIELDS}
      state={state}
      cancel={paths.home}
    />,
    {
      ...HEAD,
      intro: 'Each currency has one rule at a time. Sales that were made before a change keep their Sparks.',
    },
  );
}

function reviewPage(context: EarningContext, input: NewRule, open: RuleView[], posted: FormSubmission): VNode {
  const [{ frame, viewer, paths }, { currency, sparks, from }] = [context, input];
  const [excludeCategories, excludeSkus] = [input.excludeCategories ?? [], input.excludeSkus ?? []];
  const terms = { id: 0, fromMs: null, currency, sparks, per: String(input.per), excludeCategories, excludeSkus };
  const startsAt = from ? parseRangeBound(from, 'first', viewer.timeZone).toISOString() : '';
  const same = open.filter((rule) => rule.currency === currency);
  const replaced = same.findLast((rule) => rule.status === 'current' || (rule.from ?? '') <= startsAt);
  const next = same.find((rule) => rule.status === 'scheduled' && (rule.from ?? '') > startsAt);
  // Twelve and a half steps, to show that a part of one earns nothing.
  const paid = (toMoney(terms.per) * 25n) / 2n;
  const earned = pluralise(Number(new Rule(terms).sparksFor(paid)), 'Spark');
  return frame(
    <Confirm
      question={`Use this rule for ${currencyName(currency)}?`}
      icon="Coins"
      facts={{
        Rule: <b>{ruleSentence(terms)}</b>,
        'For example': `${formatAmount(paid, currency)} earns ${earned}.`,
        Starts: from ? formatRangeBound(from, viewer.timeZone) : 'Now',
        Replaces: replaced && ruleSentence(replaced),
      }}
      warning={
        next?.from &&
        `On ${localTime(next.from, viewer.timeZone)} a scheduled rule takes its place: ${ruleSentence(next)}`
      }
      form={viewer.formTo(paths.newRule, { ...draftOf(posted), step: 'confirmed' })}
      button="Save the rule"
      otherButtons={<ChangeButton />}
      cancel={paths.home}
    >
      <CarriedFields fields={RULE_FIELDS} posted={posted} />
    </Confirm>,
    HEAD,
  );
}
