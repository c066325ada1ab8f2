import { userInfo } from 'node:os';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import type { Caller } from '../../../domain/kernel/access/caller';
import type { Application } from '../../platform/buses';
import type { Invocation, Outcome } from '../../platform/cli/action';
import { note, Terminal } from '../../platform/cli/terminal';
import type { Context } from '../../platform/context/context';
import { FlisError, stackOf, withDiskExplained } from '../../platform/errors';
import type { Settings } from '../../platform/store/settings';
import { VERSION } from '../../platform/version';
import { CONTEXTS } from '../contexts';
import { commandsOf, type ListedCommand } from './commands';

const EXIT = { ok: 0, attention: 1, couldNotRun: 2 };

function localOperator(): Caller {
  try {
    return { id: `cli:${userInfo().username}`, role: 'operator', activities: [] };
  } catch {
    // A container's user may have no name.
    return { id: 'cli', role: 'operator', activities: [] };
  }
}

/** Commander would keep the last value, and drop the others without a word. */
function once(value: string, earlier?: string): string {
  if (earlier !== undefined)
    throw new InvalidArgumentError('Give this flag once. Write a list with commas.');
  return value;
}

function define(program: Command, { usage, summary, group, flags = {} }: ListedCommand): Command {
  const [first = '', ...rest] = usage.split(' ');

  const parent = group
    ? (program.commands.find((each) => each.name() === first) ??
      program.command(first).description(group))
    : program;
  const command = parent.command(group ? rest.join(' ') : usage).description(summary);
  for (const [flag, help] of Object.entries(flags)) {
    if (/<\w+>$/.test(flag)) command.option(flag, help, once);
    else command.option(flag, help);
  }
  return command;
}

async function openFor(
  { context, loads }: ListedCommand,
  flags: Invocation['flags'],
  list: readonly Context[],
  settings: Settings,
): Promise<Application> {
  const open = await import('../application/application.js');
  const which = loads?.(flags);
  if (which) return open.openApplication(settings, undefined, which === 'all' ? list : []);
  return context ? open.openForContext(settings, list, context) : open.openForStore(settings, list);
}

/** Runs one command, and gives its exit status. */
export async function runCommandLine(
  argv: readonly string[],
  contexts = CONTEXTS,
): Promise<number> {
  // A full disk or a reader that has gone may cost the log its lines, and must not end the work.
  process.stderr.on('error', () => undefined);
  // The help is printed before there is a Terminal, and its reader may go too.
  process.stdout.on('error', () => undefined);
  let outcome: Outcome = 'ok';
  const program = new Command('flis')
    .description('Event-sourced catalog processing, after the Federal Logistics Information System')
    .version(VERSION)
    .addOption(new Option('--data <dir>', "the store's folder").env('FLIS_DATA').default('.flis'))
    .option('--json', 'print JSON Lines')
    .addHelpText(
      'after',
      '\nWith FLIS_STORE=postgres://USER:PASSWORD@HOST/DATABASE, the log is kept in PostgreSQL.\nWith FLIS_STORE=esdb://HOST:2113, the log is kept in EventStoreDB.',
    )
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  for (const spec of commandsOf(contexts)) {
    const command = define(program.commandsGroup(`${spec.heading}:`), spec);
    command.action(async () => {
      const { data, json } = program.opts<{ data: string; json?: true }>();
      const action = await spec.action();
      const terminal = new Terminal(json ?? false);
      outcome = await action({
        dataDir: data || '.flis',
        caller: localOperator(),
        terminal,
        args: command.args,
        flags: command.opts(),
        contexts,
        context: spec.context,
        open: (settings) => openFor(spec, command.opts(), contexts, settings),
      });
      terminal.failIfIncomplete();
    });
  }

  try {
    await program.parseAsync(argv);
    return EXIT[outcome];
  } catch (thrown) {
    const error = withDiskExplained(thrown);
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.couldNotRun;
    note(`flis: ${error instanceof FlisError ? error.message : stackOf(error)}`);
    return error instanceof FlisError && error.kind === 'not-found'
      ? EXIT.attention
      : EXIT.couldNotRun;
  }
}
