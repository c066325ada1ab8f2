import { omit } from '../../../../domain/kernel/values/objects';
import { oneOf } from '../../../../domain/kernel/values/parsed';
import { REPORT_NAMES } from '../../../../domain/mailing/model/request';
import { REPORTS } from '../../../../domain/mailing/print/reports';
import { chosenFormat, writingOut } from '../../../formats/files/destination';
import type { Action, Invocation, Outcome } from '../../../platform/cli/action';
import { readArgument, readFlags, refuseFlags } from '../../../platform/cli/arguments';
import { printItems } from '../../../platform/cli/table';
import { note } from '../../../platform/cli/terminal';
import type { Dto } from '../../../platform/parameters/constraints';
import { reading } from '../../../platform/with-store';
import {
  type Document,
  extractDocument,
  labelDocument,
  reportDocument,
} from '../printing/documents';
import { GetPrintJob } from '../printing/get-print-job';
import {
  EXTRACT_OUTPUTS,
  LABEL_OUTPUTS,
  LabelParameters,
  PrintParameters,
  REPORT_OUTPUTS,
} from '../printing/parameters';

const parametersOf = <T extends object>(dto: Dto<T>, { flags }: Invocation): T =>
  readFlags(dto, { ...omit(flags, 'out', 'format'), masters: flags.masters ? 'true' : undefined });

const formatOf = <Form extends string>(
  invocation: Invocation,
  forms: readonly [Form, ...Form[]],
): Form | 'json' =>
  invocation.terminal.json && !invocation.flags.format && !invocation.flags.out
    ? 'json'
    : chosenFormat(invocation, forms);

async function write(
  invocation: Invocation,
  { chunks, count, warning }: Document,
): Promise<Outcome> {
  await writingOut(invocation, async (put) => {
    for await (const chunk of chunks) await put(chunk);
  });
  const remark = count === 0 ? 'Nothing meets the criteria.' : warning;
  if (remark) note(remark);
  return remark ? 'attention' : 'ok';
}

export const labels: Action = (invocation) => {
  const [parameters, format] = [
    parametersOf(LabelParameters, invocation),
    formatOf(invocation, LABEL_OUTPUTS),
  ];
  return reading(invocation, async ({ queries }) => {
    const job = await queries.execute(new GetPrintJob('labels', parameters, invocation.caller));
    return write(invocation, labelDocument(job, format, parameters.fromSet));
  });
};

export const report: Action = async (invocation) => {
  if (invocation.args.length === 0) {
    refuseFlags(invocation, 'Without the name of a report, this lists them.');
    const all = REPORT_NAMES.map((name) => ({ name, ...omit(REPORTS[name], 'make') }));
    await printItems(invocation.terminal, all, {
      Name: ({ name }) => name,
      Title: ({ title }) => title,
      Paragraph: ({ paragraph }) => paragraph,
    });
    return 'ok';
  }
  const name = readArgument(invocation, oneOf(REPORT_NAMES));
  const [parameters, format] = [
    parametersOf(PrintParameters, invocation),
    formatOf(invocation, REPORT_OUTPUTS),
  ];
  return reading(invocation, async ({ queries }) =>
    write(
      invocation,
      reportDocument(
        await queries.execute(new GetPrintJob(name, parameters, invocation.caller)),
        format,
      ),
    ),
  );
};

export const extract: Action = (invocation) => {
  const [parameters, format] = [
    parametersOf(PrintParameters, invocation),
    chosenFormat(invocation, EXTRACT_OUTPUTS),
  ];
  return reading(invocation, async ({ queries }) => {
    const job = await queries.execute(new GetPrintJob('extract', parameters, invocation.caller));
    if (format === 'download')
      note(
        'Records of 384 positions have no distribution. Those of --format load, and tables, have it.',
      );
    if (
      !parameters.masters &&
      !parameters.request &&
      job.world.register.entities[job.order.entity ?? '']?.usesMasters
    )
      note('Master addresses are left out unless --masters is given.');
    return write(invocation, extractDocument(job, format));
  });
};
