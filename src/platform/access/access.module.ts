import { Module } from '@nestjs/common';
import { AuthenticateHandler } from './authenticate';
import { CreateTokenHandler } from './create-token';
import { ListTokensHandler } from './list-tokens';
import { RevokeTokenHandler } from './revoke-token';

@Module({
  providers: [AuthenticateHandler, CreateTokenHandler, ListTokensHandler, RevokeTokenHandler],
})
export class AccessModule {}
