import { wholeNumber } from '../../platform/input/checks.js';

export const MAX_AMOUNT = 1_000_000_000;
export const sparksAmount = wholeNumber(1, MAX_AMOUNT);
