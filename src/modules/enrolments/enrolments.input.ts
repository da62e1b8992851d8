import { parseLanguage } from '../../platform/i18n/language-tag.js';
import { msg } from '../../platform/i18n/message.js';
import { boolean, both, oneLine, text } from '../../platform/input/checks.js';
import { Optional, Required, type Check } from '../../platform/input/rule.js';
import { typedCard } from '../cards/card-number.js';
import { memberName, phoneNumber } from '../members/member.input.js';
import { cannotGetTexts, doubtAbout, parsePhone } from '../members/phone.js';
import { TillWrite } from '../sparks/sparks.input.js';

/** Unlike signing in, it makes no exception for a number that a member has, which would tell the partner so. */
const textablePhone = both(phoneNumber, (value) => {
  if (doubtAbout(value as string)) return msg('input.newPhone');
  return cannotGetTexts(parsePhone(value as string) ?? '') ? msg('enrolment.needsMobile') : undefined;
});

const languageTag: Check = (value) => (parseLanguage(value as string) ? undefined : msg('enrolment.language'));

export class NewEnrolment extends TillWrite {
  /** A mobile number, as people type it. Without a country code, it is in the programme's home country. */
  @Required(textablePhone) phone!: string;
  /** A language tag, such as `sn` or `en-ZW`. It is kept on a member who has none. If the programme offers it, the code is texted in it. */
  @Optional(both(text(35), languageTag)) language?: string | null;
}

export class EnrolmentConfirmation extends TillWrite {
  /** The code that was texted. */
  @Required(text(20)) code!: string;
  /** Kept only if the member has no name yet. */
  @Optional(memberName) name?: string | null;
  /** The number of an unattached card, which becomes the member's. */
  @Optional(typedCard) card?: string | null;
  /** The code of the member who brought them, if they have never earned. It is ignored while the programme has no referral bonus. */
  @Optional(oneLine(64)) referralCode?: string | null;
  /** Starts a new account for a number whose old account was merged into another. */
  @Optional(boolean) isNewAccount?: boolean | null;
}
