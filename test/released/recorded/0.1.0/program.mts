// A program as a user of 0.1.0 could have written it. It is compiled and never run.
import {
  type ClientOptions,
  FlisApiError,
  FlisClient,
  type Output,
  type OutputDic,
  type OutputFilter,
  type Page,
  type RequestOptions,
  type Subscription,
  type Transaction,
  type TransactionError,
  type TransactionResult,
  VERSION,
} from 'flis-ledger';

/** Compiles only if each value has this type. */
declare function read<Type>(...values: Type[]): void;
type Text = string | undefined;
type Texts = readonly string[] | undefined;

const options: ClientOptions = {
  url: 'http://127.0.0.1:3000',
  token: `made up for ${VERSION}`,
  retries: 2,
  onRetry: (error: unknown, waitMs: number) => read<unknown>(error, waitMs),
};
const flis = new FlisClient(options);
const request: RequestOptions = { signal: new AbortController().signal };

export async function submit(dic: string, fromAFile: Record<string, unknown>) {
  const dcn = 'KZKZ27005OKE0001';
  const transaction: Transaction = { dic, dcn, nsn: '01-900-0001', effectiveDate: '27060' };
  read<string>(transaction.dic, transaction.dcn);
  read<Text>(transaction.nsn, transaction.effectiveDate);
  read<unknown>(transaction.cmd, transaction['any field']);
  await flis.submit({ ...fromAFile, dic, dcn });
  await flis.submit({ dic: 'LCD', dcn, nsn: '01-900-0001', cmd: { unitPrice: 13.1 } });

  const result: TransactionResult = await flis.submit(transaction, { ...request, dryRun: true });
  read<'approved' | 'returned' | 'unprocessable'>(result.status);
  read<Text>(result.dcn, result.nsn, result.listing, result.entry?.inputDic, result.entry?.nsn);
  read<'in-process' | 'reject' | 'cleared' | 'deleted' | undefined>(result.entry?.status);
  read<true | undefined>(result.duplicate, result.dryRun);
  read<number | undefined>(result.line);
  result.errors.forEach(readError);
  for (const output of result.outputs) {
    read<OutputDic>(output.dic);
    read<readonly string[]>(output.to, output.dcns);
    if ('cursor' in output) readOutput(output);
  }
}

export async function receive(after: string) {
  const filter: OutputFilter<'KIM' | 'KCM'> = {
    to: ['CT'],
    dic: ['KIM', 'KCM'],
    nsn: '01-900-0001',
    fsc: ['53'],
    after,
  };
  const page: Page<Output<'KIM' | 'KCM'>> = await flis.outputs({ ...filter, limit: 9 }, request);
  read<string>(page.next, page.items[0].cmd.moe);
  (await flis.outputs()).items.forEach(readOutput);
  for await (const output of flis.follow()) readOutput(output);
  for await (const kss of flis.follow({ dic: ['KSS'] }, request)) read<Text>(kss.formerSos);

  const subscription: Subscription = await flis.subscribe('prices', filter, request);
  const { name, cursor, generation, lag, waitingSince, filter: kept } = subscription;
  read<string>(name, cursor);
  read<number>(generation, lag);
  read<Text>(waitingSince, kept.nsn);
  read<Texts>(kept.to, kept.dic, kept.fsc);
  await flis.subscribe('all');
  await flis.consume('prices', readOutput, request);
}

export function explain(error: unknown = new FlisApiError(429, 'Busy.', 1_000)) {
  if (!(error instanceof FlisApiError)) return;
  read<Error>(error);
  read<number>(error.status, error.retryAfterMs ?? 0);
}

function readError(error: TransactionError) {
  read<string>(error.code, error.rule, error.source, error.message);
  read<Text>(error.drn, error.field);
  read<unknown>(error.value);
}

function readLine(line: Output<'KCM'>['cmd']) {
  read<string>(line.moe, line.usingService);
  read<Text>(line.aac, line.sos, line.unitOfIssue, line.conversionFactor, line.unitPrice, line.qup);
  read<Text>(line.ciic, line.shelfLife, line.reparability, line.managementControl);
  read<Text>(line.effectiveDate, line.formerUnitOfIssue, line.generatedBy);
  for (const phrase of line.phrases ?? []) {
    read<string>(phrase.code);
    read<Text>(phrase.relatedNsn, phrase.quantitativeExpression, phrase.technicalDocument);
    read<Text>(phrase.unitOfMeasure, phrase.orderOfUse, phrase.jumpTo, phrase.statement);
    read<number | undefined>(phrase.quantityPerAssembly);
  }
}

function readRule(rule: Output<'KAU'>['moeRules'][number]) {
  read<string>(rule.rule, rule.pica, rule.picaLoa);
  read<Text>(rule.moe, rule.sica, rule.sicaLoa, rule.miltMmc, rule.assigned);
  read<Text>(rule.amc, rule.amsc, rule.nimsc, rule.imc, rule.imca);
  read<Texts>(rule.submitters, rule.collaborators, rule.receivers);
}

function readReference(number: Output<'KMR'>['reference']) {
  read<string>(number.cage, number.partNumber);
  read<Text>(number.rncc, number.rnvc, number.dac, number.rnaac, number.rnfc, number.rnsc);
  read<Text>(number.rnjc, number.sadc, number.hcc, number.msds);
}

function readSegments(segments: Output<'KAR'>['segments']) {
  const { identification: item, standardization: decision, freight } = segments;
  read<Text>(segments.status, decision?.isc, decision?.originator, decision?.decided);
  read<Texts>(decision?.relatedNsns);
  segments.references?.forEach(readReference);
  for (const { mrc, reply, requirement = '' } of segments.characteristics ?? [])
    read<string>(mrc, reply, requirement);
  if (item) {
    read<Text>(item.itemName, item.inc, item.description, item.fiig, item.typeOfIdentification);
    read<Text>(item.rpdmrc, item.criticality, item.demil, item.demilIntegrity, item.pmic);
    read<Text>(item.adpe, item.hmic, item.esd, item.hcc, item.scheduleB, item.enac, item.iuid);
    read<Text>(item.niinAssigned);
  }
  if (freight) {
    read<string>(freight.nmfc, freight.sic, freight.ufc, freight.wcc, freight.tcc, freight.shc);
    read<string>(freight.adcd, freight.acsh, freight.description);
    read<Text>(freight.hmc, freight.crc, freight.lcl, freight.rvc);
  }
}

function readFileData(data: Output<'KIR'>['fileData']) {
  readSegments(data);
  read<string>(data.status);
  read<Text>(data.replacementNsn);
  read<true | undefined>(data.moreReferences);
  data.moeRules?.forEach(readRule);
  data.cmd?.forEach(readLine);
  for (const entry of data.future ?? []) {
    read<string>(entry.effectiveDate);
    read<Texts>(entry.dcns);
    read<Text>(entry.status, entry.newNsn, entry.replacementNsn);
    if (entry.cmd) readLine(entry.cmd);
    entry.moeRules?.forEach(readRule);
    entry.removedRules?.forEach(readRule);
  }
}

function readOutput(output: Output): void {
  read<string>(output.id, output.cursor, output.date);
  read<readonly string[]>(output.to, output.dcns);
  read<Text>(output.nsn, output.inputDic, output.generatedBy);
  read<'import' | undefined>(output.origin);

  switch (output.dic) {
    case 'KNA':
      read<Text>(output.effectiveDate);
      read<'A' | 'C' | undefined>(output.indicator);
      for (const { field, source, submitted = '', recorded = '' } of output.adjustments ?? [])
        read<string>(field, source, submitted, recorded);
      return;
    case 'KRE':
    case 'KRU':
      return output.errors.forEach(readError);
    case 'KFS':
      read<string>(output.status);
      read<Text>(output.replacementNiin, output.replacementNsn);
      read<Texts>(output.successors);
      return output.errors.forEach(readError);
    case 'KFU':
      read<string>(output.originalDcn, output.originalDic);
      read<'AX' | 'CX' | 'FX' | undefined>(output.condition);
      read<Text>(output.suspenseStatus, output.answerDic);
      output.originalErrors?.forEach(readError);
      return output.lines?.forEach(readLine);
    case 'KIF':
      if ('cmd' in output) [output.cmd, output.serviceCmd ?? output.cmd].forEach(readLine);
      else if ('moeRules' in output) [...output.moeRules, ...output.removedRules].forEach(readRule);
      else if ('newNsn' in output) read<string>(output.formerNsn, output.newNsn);
      else read<string>(output.effectiveDate, output.status, output.replacementNsn ?? '');
      return;
    case 'KIM':
      read<string>(output.effectiveDate);
      read<'A' | 'C' | 'I' | undefined>(output.indicator);
      read<true | undefined>(output.reminder, output.deleted);
      return [output.cmd, output.serviceCmd ?? output.cmd].forEach(readLine);
    case 'KAM':
    case 'KCM':
    case 'KDM':
      read<string>(output.effectiveDate);
      read<'A' | 'C' | undefined>(output.indicator);
      read<true | undefined>(output.deleted);
      return readLine(output.cmd);
    case 'KSS':
      read<string>(output.effectiveDate);
      read<'added' | 'changed' | 'deleted' | 'inactivated'>(output.action);
      read<Text>(output.sos, output.formerSos);
      return readLine(output.cmd);
    case 'KAU':
    case 'KCU':
    case 'KDU':
    case 'KAT':
      read<Text>(output.effectiveDate);
      return [...output.moeRules, ...output.removedRules].forEach(readRule);
    case 'KAD':
    case 'KCD':
    case 'KDD':
      if ('segments' in output) readSegments(output.segments);
      else if ('moeRules' in output) [...output.moeRules, ...output.removedRules].forEach(readRule);
      else read<string>(output.effectiveDate, output.unitPrice, ...output.cards);
      return;
    case 'KDZ':
      return read<string>(output.effectiveDate, output.requester, ...output.withdrawn);
    case 'KAR':
    case 'KCR':
    case 'KDR':
    case 'KAS':
    case 'KCS':
    case 'KDS':
    case 'KAF':
    case 'KCF':
    case 'KDF':
    case 'KCC':
    case 'KCI':
      return readSegments(output.segments);
    case 'KCG':
      return read<string>(output.effectiveDate, output.formerNsn, output.newNsn);
    case 'KKD':
    case 'KKE':
    case 'KKU':
    case 'KKV':
    case 'KKI':
      return read<string>(output.effectiveDate, output.status, output.replacementNsn ?? '');
    case 'ZRY':
      read<true | undefined>(output.revoked);
      return read<string>(output.typeOfChange, output.effectiveDate, output.relatedNsn ?? '');
    case 'KIR':
    case 'KIS':
      return readFileData(output.fileData);
    case 'KFE':
    case 'KMT':
      read<string>(output.replaces);
      return readFileData(output.fileData);
    case 'KTN':
      return;
    case 'KSR':
      return read<string>(output.screening);
    case 'KMR':
      read<number>(output.matches);
      return readReference(output.reference);
    case 'KNR':
    case 'KMS':
      return readReference(output.reference);
    case 'KMN':
      return output.reference && readReference(output.reference);
    case 'KMH':
    case 'KMQ':
    case 'KMG':
    case 'KME':
    case 'KMP':
    case 'KMA':
      [output.reference, output.matched ?? output.reference].forEach(readReference);
      return output.fileData && readFileData(output.fileData);
  }
}

// Types that had become `any` would let all of the above compile.
export function misread(kim: Output<'KIM'>, result: TransactionResult, kept: Subscription) {
  // @ts-expect-error A price is text.
  read<number | undefined>(kim.cmd.unitPrice);
  // @ts-expect-error A KIM has no errors.
  read<unknown>(kim.errors);
  // @ts-expect-error No output has this DIC.
  read<OutputDic>('XYZ');
  // @ts-expect-error A return code is text.
  read<number>(result.errors[0].code);
  // @ts-expect-error A lag is a number.
  read<string>(kept.lag);
}
