import { Controller, Get, Post, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import { Contexts } from '../context/contexts';
import { JsonBody } from '../http/request-parts';
import { Route, Topic } from '../http/route';
import { JSON_LINES, streamLines } from '../http/stream-lines';
import { OpenLog } from './log/audited-log';
import { replay } from './proof/replay';
import { REPLAY_LINE } from '../../../domain/kernel/audit/replay-line';
import { asSeal, Seal } from './proof/seal';
import { type Verification, VERIFICATION } from './proof/verification';
import { verify } from './proof/verify';

const AUDITORS = ['auditor', 'operator'] as const;

@Topic('Audit')
@Controller('v1/audit')
export class ProofController {
  constructor(
    private readonly queries: QueryBus,
    private readonly contexts: Contexts,
  ) {}

  @Get('verify')
  @Route({
    summary: 'Check every hash chain, every answer and all due work',
    for: AUDITORS,
    lane: 'batch',
    returns: VERIFICATION,
  })
  async verify(): Promise<Verification> {
    return verify(await this.queries.execute(new OpenLog()), this.contexts);
  }

  @Post('verify')
  @Route({
    summary: 'The same, and hold the log to a seal',
    for: AUDITORS,
    lane: 'batch',
    returns: VERIFICATION,
  })
  async verifyWithSeal(
    @JsonBody((body) => asSeal(body, 'The body')) seal: Seal,
  ): Promise<Verification> {
    return verify(await this.queries.execute(new OpenLog()), this.contexts, { seal });
  }

  @Get('replay')
  @Route({
    summary: "Make every decision again under today's rules, for a line on each that differs",
    for: AUDITORS,
    returns: REPLAY_LINE,
    mediaType: JSON_LINES,
  })
  async replay(@Res() reply: FastifyReply): Promise<void> {
    await streamLines(reply, replay(await this.queries.execute(new OpenLog()), this.contexts));
  }
}
