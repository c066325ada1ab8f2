import { Controller, Get, HttpCode, Post, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { JsonBody } from '../http/request-parts';
import { Route } from '../http/route';
import { JSON_LINES, streamLines } from '../http/stream-lines';
import { OpenLog } from './log/audited-log';
import { replay } from './proof/replay';
import { asSeal } from './proof/seal';
import { type Verification, verify } from './proof/verify';
import { REPLAY_LINE, SEAL, VERIFICATION } from './schemas';

const AUDITORS = ['auditor', 'operator'] as const;

@ApiTags('Audit')
@Controller('v1/audit')
export class ProofController {
  constructor(private readonly queries: QueryBus) {}

  @Get('verify')
  @Route({
    summary: 'Check every hash chain, every answer and all due work',
    for: AUDITORS,
    lane: 'batch',
    returns: VERIFICATION,
  })
  async verify(): Promise<Verification> {
    return verify(await this.queries.execute(new OpenLog()));
  }

  @Post('verify')
  @HttpCode(200)
  @Route({
    summary: 'The same, and hold the log to a seal',
    for: AUDITORS,
    lane: 'batch',
    returns: VERIFICATION,
  })
  @ApiBody({ schema: SEAL })
  async verifyWithSeal(@JsonBody() body: unknown): Promise<Verification> {
    const seal = asSeal(body, 'The body');
    return verify(await this.queries.execute(new OpenLog()), { seal });
  }

  @Get('replay')
  @Route({
    summary: "Make every decision again under today's rules, for a line on each that differs",
    for: AUDITORS,
    returns: REPLAY_LINE,
    mediaType: JSON_LINES,
  })
  async replay(@Res() reply: FastifyReply): Promise<void> {
    await streamLines(reply, replay(await this.queries.execute(new OpenLog())));
  }
}
