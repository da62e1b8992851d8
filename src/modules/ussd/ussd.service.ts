import { Injectable } from '@nestjs/common';
import { Clock, MINUTE_MS } from '../../platform/clock.js';
import { sha256 } from '../../platform/crypto/secrets.js';
import { inLanguage, type Language } from '../../platform/i18n/language.js';
import { msg, type Message } from '../../platform/i18n/message.js';
import { RateLimiter, type RateLimit } from '../../platform/rate-limiter.service.js';
import { Refusal } from '../../platform/refusal.js';
import { Settings } from '../../platform/settings/settings.js';
import { HELP_PATH } from '../../ui/words.js';
import type { Member } from '../members/member.entity.js';
import { parsePhone } from '../members/phone.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { languageFor, Switches } from '../programme/switches.service.js';
import { canShowWhole, oneScreen } from './engine/layout.js';
import { Navigator, replyAt, type Reply } from './engine/navigator.js';
import { home, type Dialogue } from './menus/dialogue.js';
import { SCREENS } from './menus/index.js';
import { welcome } from './menus/join.js';
import { explainRefusal } from './menus/refusals.js';
import { StepStore, type FoundStep, type Step, type StepName } from './step-store.service.js';
import { UseCases } from './use-cases.service.js';
import { MAX_TEXT_LENGTH } from './ussd.input.js';

const MAX_INPUTS = 60;
/** Networks end a session after about three minutes. */
const SESSION_MS = 10 * MINUTE_MS;
const REQUESTS: RateLimit = { name: 'ussdRequests', count: 120, per: 'minute' };
const SESSIONS: RateLimit = { name: 'ussdSessions', count: 60, per: 'hour' };

export interface UssdStep {
  sessionId: string;
  phone: string;
  /** Every input so far, joined by `*`. */
  text: string;
}

/** A step that could not be finished, with the screen that says so in the member's language. */
export class UssdFailure extends Error {
  constructor(
    readonly reply: Reply,
    cause: unknown,
  ) {
    super('A USSD step failed.', { cause });
  }
}

const languageOf = ({ switches, member }: Dialogue): Language => languageFor(switches, member?.language);

const endScreen = (caller: Dialogue, message: Message): Reply => ({
  text: inLanguage(languageOf(caller), () => oneScreen(message)),
  isEnd: true,
});

/** In English, for when the caller is not known. */
export const endWith = (message: Message): Reply => ({ text: oneScreen(message), isEnd: true });

function inactiveMessage({ status }: Member, { helpContact, helpUrl }: Dialogue['programme']): Message {
  const contact = helpContact !== null && canShowWhole(helpContact) ? helpContact : helpUrl;
  return msg(status === 'suspended' ? 'ussd.suspended' : 'ussd.closed', { contact });
}

/** The USSD menu. Whoever calls this vouches for the phone number. */
@Injectable()
export class Ussd {
  private readonly navigator = new Navigator<Dialogue>({ screens: SCREENS, languageOf, explain: explainRefusal });

  constructor(
    private readonly steps: StepStore,
    private readonly use: UseCases,
    private readonly programme: ProgrammeService,
    private readonly switches: Switches,
    private readonly limiter: RateLimiter,
    private readonly settings: Settings,
    private readonly clock: Clock,
  ) {}

  /** The screen that these inputs lead to. Safe to repeat, on any node. A refusal is a screen too: only faults are thrown. */
  async step({ sessionId, phone: typed, text }: UssdStep): Promise<Reply> {
    const phone = parsePhone(typed);
    if (!phone) return endWith(msg('ussd.badRequest', { fields: 'phoneNumber' }));
    const inputs = text === '' ? [] : text.split('*').map((input) => input.trim());
    const isTooLong = text.length > MAX_TEXT_LENGTH || inputs.length > MAX_INPUTS;
    const finding = isTooLong ? undefined : this.findStep({ phone, sessionId, inputs });
    // It is started beside the member's read. Its failure is answered below, in their language.
    finding?.catch(() => undefined);
    const [member, switches, { name, timeZone, helpContact }] = await Promise.all([
      this.use.phoneMembers.find(phone),
      this.switches.current(),
      this.programme.recent(),
    ]);
    const programme = { name, timeZone, helpContact, helpUrl: this.settings.publicUrl + HELP_PATH };
    const oldestStartMs = this.clock.nowMs() - SESSION_MS;
    const caller: Dialogue = { phone, sessionId, inputs, oldestStartMs, member, programme, switches, use: this.use };
    if (!finding) return endScreen(caller, msg('ussd.tooLong'));
    if (member && member.status !== 'active') return endScreen(caller, inactiveMessage(member, programme));
    try {
      return await this.answer(caller, await finding);
    } catch (error) {
      if (error instanceof Refusal && error.code === 'rate_limited') return endScreen(caller, msg('ussd.tooOften'));
      throw new UssdFailure(endScreen(caller, msg('ussd.failed')), error);
    }
  }

  /** It also counts the request. */
  private async findStep(name: StepName): Promise<FoundStep | undefined> {
    const [found] = await Promise.all([this.steps.furthest(name), this.limiter.take(REQUESTS, sha256(name.phone))]);
    return found;
  }

  /** Takes only the inputs that no earlier request has, and stores each step before it takes the next. */
  private async answer(caller: Dialogue, found: FoundStep | undefined): Promise<Reply> {
    if (!found) await this.limiter.take(SESSIONS, sha256(caller.phone));
    let { step, taken } = found ?? { step: await this.take(caller, 0, undefined), taken: 0 };
    for (;;) {
      if (step.memberId !== undefined && step.memberId !== caller.member?.id) {
        // Another copy of this request may have just joined them.
        caller.member = await this.use.phoneMembers.find(caller.phone);
        if (step.memberId !== caller.member?.id) return endScreen(caller, msg('ussd.ended'));
      }
      // Also for a stored screen. If a gateway used the ID again, it would show an old code, or report what was not done.
      if (step.startedAtMs < caller.oldestStartMs) return endScreen(caller, msg('ussd.ended'));
      const reply = replyAt(step.position);
      if (reply.isEnd || taken === caller.inputs.length) return reply;
      taken += 1;
      step = await this.take(caller, taken, step);
    }
  }

  private async take(caller: Dialogue, count: number, before: Step | undefined): Promise<Step> {
    const dialogue: Dialogue = { ...caller, inputs: caller.inputs.slice(0, count) };
    const move = before
      ? this.navigator.move(dialogue, before.position, dialogue.inputs.at(-1) ?? '')
      : this.navigator.start(dialogue, caller.member ? home() : welcome.at());
    const step = await this.steps.record(dialogue, move.acts, async () => {
      const position = await move.run();
      return { startedAtMs: before?.startedAtMs ?? this.clock.nowMs(), memberId: dialogue.member?.id, position };
    });
    caller.member = dialogue.member;
    return step;
  }
}
