import { createReadStream, closeSync, openSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Controller, Post, Req, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { text } from '../../../../domain/kernel/element';
import { withSpooled } from '../../../formats/files/input-file';
import { TheCaller } from '../../../platform/http/access';
import { bodyOf, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { JSON_LINES, streamLines } from '../../../platform/http/stream-lines';
import { findExtracts } from './find-extracts';
import { ImportFiles } from './import-files';
import { UploadParameters } from './import-parameters';
import { IMPORT_LINE, type ImportLine, reportLine, type Skipped } from './report';

async function* linesIn(path: string): AsyncIterable<unknown> {
  const input = createReadStream(path);
  try {
    for await (const line of createInterface({ input })) yield JSON.parse(line);
  } finally {
    input.destroy();
  }
}

@Topic('Catalog')
@Controller('v1')
export class ImportController {
  constructor(private readonly commands: CommandBus) {}

  @Post('imports')
  @Route({
    summary: 'Import an extract or an archive of them, for a report on each row that is not taken',
    for: ['operator'],
    takes: {
      shape: text('any file that `flis import` takes', 'FSC,NIIN,ITEM_NAME\n5305,019000001,SCREW'),
      mediaTypes: ['text/plain', 'text/csv', 'application/octet-stream'],
    },
    returns: IMPORT_LINE,
    mediaType: JSON_LINES,
  })
  async import(
    @Req() request: FastifyRequest,
    @QueryString() { name = 'upload', kind, asOf, fsc, nsn, dryRun }: UploadParameters,
    @TheCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await withSpooled(bodyOf(request), name, async (file) => {
      const { extracts, unknown } = await findExtracts([file], kind);
      // The reports wait on disk. So a slow reader holds up no import, and a failure has its status.
      const path = `${file.path}.reports`;
      const reports = openSync(path, 'w');
      const write = (line: ImportLine): void => {
        writeFileSync(reports, `${JSON.stringify(line)}\n`);
      };
      const report = (skipped: Skipped): void => {
        write(reportLine(skipped));
      };
      try {
        unknown.forEach(report);
        const command = new ImportFiles(extracts, caller, report, {
          asOf,
          dryRun,
          classes: fsc,
          niins: nsn && new Set(nsn.map(({ niin }) => niin)),
          onChange: (change) => {
            write({ kind: 'change', ...change });
          },
        });
        write({ kind: 'summary', ...(await this.commands.execute(command)) });
      } finally {
        closeSync(reports);
      }
      await streamLines(reply, linesIn(path));
    });
  }
}
