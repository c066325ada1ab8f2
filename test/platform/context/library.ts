// A made-up context: a library that lends tools. It uses every part of a manifest.
import { Controller, Get, Injectable, Module } from '@nestjs/common';
import { Command, CommandHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { subjectOf } from '../../../domain/kernel/audit/append';
import { findingAt, placeOf } from '../../../domain/kernel/audit/finding';
import { date, text } from '../../../domain/kernel/element';
import type { Aggregate } from '../../../domain/kernel/event';
import { isInput } from '../../../domain/kernel/input';
import { streamId } from '../../../domain/kernel/log';
import { outputsWith } from '../../../domain/kernel/output';
import { group, list, required } from '../../../domain/kernel/shape';
import { addDays } from '../../../domain/kernel/values/calendar-date';
import { ok } from '../../../domain/kernel/values/parsed';
import { dueWork } from '../../../projections/kernel/due-work';
import { projectionSet, type Sql } from '../../../projections/kernel/projection';
import { judgeAgainst } from '../../../src/platform/audit/proof/judge';
import { Clock } from '../../../src/platform/clock/clock';
import type { Context } from '../../../src/platform/context/context';
import { Route, Topic } from '../../../src/platform/http/route';
import { ReadModels } from '../../../src/platform/read-models/read-models';
import { drafts } from '../../../src/platform/store/hash-chain';
import { Streams } from '../../../src/platform/store/streams';
import { writing } from '../../../src/platform/with-store';

const TOOL = required(text('tool', 'saw'));
const DUE = required(date('day of return', '2027-01-19'));
const notice = outputsWith({
  to: required(list(text('borrower', 'CT'))),
  date: required(date('date', '2027-01-05')),
});
const LENT = notice('TLN', 'A tool was lent', { tool: TOOL, due: DUE });
const RECALLED = notice('TRC', 'A tool is wanted back', { tool: TOOL });

export const loan: Aggregate<any, any> = {
  category: 'loan',
  snapshotVersion: 1,
  initial: (tool) => ({ tool }),
  evolve(state, { type, data }) {
    if (type === 'ToolLent') return { tool: state.tool, borrower: data.borrower, due: data.due };
    return type === 'ToolRecalled' ? { tool: state.tool } : state;
  },
};

function lend({ transaction: { tool, borrower }, date }: any, days: number) {
  const due = addDays(date, days);
  return [
    { type: 'ToolLent', data: { borrower, due } },
    LENT.of({ to: [borrower], date, tool, due }),
  ];
}

const recall = ({ tool, borrower, due }: any, through: string) =>
  due && due <= through
    ? [{ type: 'ToolRecalled', data: {} }, RECALLED.of({ to: [borrower], date: due, tool })]
    : [];

export class Lend extends Command<void> {
  constructor(
    readonly tool: string,
    readonly borrower: string,
  ) {
    super();
  }
}

export class ListLoans extends Query<{ tool: string; due: any }[]> {}

const loansIn = (sql: Sql) => sql.all<any>('SELECT tool, due FROM loans ORDER BY tool');

@QueryHandler(ListLoans)
class ListLoansHandler {
  constructor(private readonly readModels: ReadModels) {}

  async execute() {
    return loansIn(await this.readModels.of('library'));
  }
}

@Topic('Library')
@Controller('v1/loans')
class LoansController {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Route({
    summary: 'The loans',
    for: ['operator'],
    returns: list(group({ tool: TOOL, due: DUE })),
  })
  list() {
    return this.queries.execute(new ListLoans());
  }
}

@Module({ controllers: [LoansController] })
class LibraryHttpModule {}

/** `days` is its one rule. `onProject` sees what its projection is given, and may throw. */
export function library({
  days = 14,
  version = 1,
  onProject = (events: readonly any[]): unknown => events,
  recoveries = [] as (() => Promise<boolean>)[],
} = {}): Context {
  @CommandHandler(Lend)
  class LendHandler {
    constructor(
      private readonly streams: Streams,
      private readonly clock: Clock,
    ) {}

    async execute({ tool, borrower }: Lend) {
      const provenance = await this.clock.provenance('test', { kind: 'transaction' });
      const input = { date: provenance.date, transaction: { tool, borrower } };
      const events = [{ type: 'LND', data: input }, ...lend(input, days)];
      await this.streams.update(loan, tool, () => drafts(events, provenance));
    }
  }

  @Injectable()
  class LibraryCycle {
    recoveries = () => recoveries;
  }

  @Module({ providers: [LendHandler, ListLoansHandler, LibraryCycle] })
  class LibraryModule {}

  return {
    name: 'library',
    commands: [
      {
        heading: 'Lend tools',
        commands: [
          {
            usage: 'lend <tool> <borrower>',
            summary: 'Lend a tool',
            action: async () => (invocation) =>
              writing(invocation, async ({ commands }) => {
                await commands.execute(new Lend(invocation.args[0]!, invocation.args[1]!));
                return 'ok';
              }),
          },
        ],
      },
    ],
    model: async () => ({
      aggregates: [loan],
      dueWork: [
        dueWork({
          aggregate: loan,
          nextDue: ({ due }) => due,
          settle: recall,
          dates: { version: 1 },
        }),
      ],
      projections: projectionSet({
        name: 'loans',
        version,
        schema: 'CREATE TABLE loans (tool TEXT PRIMARY KEY, due TEXT)',
        handles: [{ types: ['ToolLent'] }],
        apply({ events }, sql) {
          onProject(events);
          for (const event of events)
            sql.run('REPLACE INTO loans VALUES (?, ?)', streamId(event), (event.data as any).due);
        },
      }),
      outputs: [LENT, RECALLED],
      outputsReadableBy: () => ["json ->> 'tool' <> 'master key'"],
      gauges: (sql) => ({ library_tools: ['Tools that have been lent.', loansIn(sql).length] }),
    }),
    application: async () => ({ modules: [LibraryModule], cycle: LibraryCycle }),
    httpModules: async () => [LibraryHttpModule],
    outputWriter: async () => ({ text: ({ tool }: any) => `the ${tool}` }),
    audit: async () => ({
      ruleSet: days,
      checkers: () => [
        {
          check: (event) =>
            event.type === 'ToolLent' && streamId(event) === 'roof'
              ? [findingAt(placeOf(event), 'malformed', 'lends what is no tool.')]
              : [],
        },
      ],
      replayer: () => ({
        judge(append) {
          const [input, ...recorded] = append;
          if (!isInput(input)) return undefined;
          return judgeAgainst(subjectOf(append), recorded, () => ok(lend(input.data, days)));
        },
      }),
    }),
  };
}
