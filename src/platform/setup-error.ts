/** Something that the operator has to put right. The command line prints the message alone, with no stack. */
export class SetupError extends Error {}
