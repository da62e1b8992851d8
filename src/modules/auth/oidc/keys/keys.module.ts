import { Module } from '@nestjs/common';
import { SigningKeys } from './signing-keys.service.js';

/** Apart from the provider, so that the operator's commands can use it without a server. */
@Module({ providers: [SigningKeys], exports: [SigningKeys] })
export class KeysModule {}
