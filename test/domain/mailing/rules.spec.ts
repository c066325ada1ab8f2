// Each rule, with an input that breaks it alone. The numbers are those of appendix C of volume 18.
import { BASELINE } from '../../../domain/mailing/model/register';
import { RULES } from '../../../domain/mailing/rules';
import { BOLTS, depot, DISC, NUTS, office, station, TEXT } from './office';

const NONE = 'NOSUCH0001';
const [DL, all] = [{ entity: 'DL' }, [{ all: true }]];
const place = { field: 'line1', row: 1, column: 1 };

/** An input that is approved, for each action. A case changes some of its fields. */
const SOUND: Record<string, object> = {
  addMaster: { ...station, ...TEXT, code: 'N00003' },
  changeMaster: { ...station, newCode: 'N00003' },
  deleteMaster: station,
  addAddress: { ...depot, ...TEXT, code: 'D00000*', priority: 'A' },
  changeAddress: { ...depot, priority: '2' },
  deleteAddress: depot,
  addDistribution: { ...depot, dln: BOLTS, copies: 1 },
  changeDistribution: { ...depot, dln: DISC, newDln: BOLTS },
  deleteDistribution: { ...depot, dln: 'F*' },
  changeAllAddresses: { ...DL, text: { from: 'MAIN', to: 'HIGH' }, expect: 1 },
  changeAllDistribution: { ...DL, dln: DISC, newDln: BOLTS, expect: 1 },
  deleteAllDistribution: { ...DL, dln: DISC, expect: 1 },
  addProduct: { dln: 'H2BOOK0001', title: 'H2' },
  changeProduct: { dln: DISC, newDln: BOLTS, expect: 2 },
  deleteProduct: { dln: DISC },
  addFormat: { ...BASELINE.formats.DL, format: 'A1' },
  changeFormat: { format: 'DL', length: 3.167 },
  addEntity: {
    entity: 'AF',
    name: 'Air Force',
    format: 'DL',
    usesMasters: false,
    usesProducts: 'Y',
  },
  changeEntity: { ...DL, name: 'Battle Creek' },
  deleteEntity: { entity: 'CG' },
  requestLabels: { ...DL, criteria: all },
  requestReport: { ...DL, report: 'tailored', criteria: all, title: 'DEPOTS', fields: [place] },
  requestExtract: { ...DL, criteria: all },
};

const only = (field: string, from: string, to?: string) => ({
  text: undefined,
  [field]: { from, to },
});
const rows = (more: object) => ({ rows: { line1: 8, ...more } });
const where = (set: object) => ({ criteria: [set] });

// prettier-ignore
const CASES: [rule: string, code: string, action: string, change: object][] = [
  ['input.unreadable', 'IV', 'addAdress', {}],
  ['input.format', 'IV', 'addProduct', { title: 'X'.repeat(21) }],
  ['input.unknown-field', 'IV', 'addAddress', { zipp: '1' }],
  ['input.missing', 'IV', 'addAddress', { id: undefined }],
  ['input.yes-or-no', '1102', 'requestLabels', where({ all: 'maybe' })],
  ['entity.unknown', '1138', 'addAddress', { entity: 'ZZ' }],
  ['entity.exists', 'IV', 'addEntity', DL],
  ['entity.in-use', 'IV', 'deleteEntity', DL],
  ['entity.in-use', 'IV', 'changeEntity', { usesProducts: false }],
  ['entity.no-masters', '1147', 'addMaster', DL],
  ['entity.no-distribution', '1081', 'deleteAllDistribution', { entity: 'TL' }],
  ['master.missing', '1170', 'addMaster', { code: undefined }],
  ['master.length', '1145', 'addMaster', { code: 'N1' }],
  ['master.characters', '1074', 'addMaster', { code: 'N-0001' }],
  ['master.new-length', '1153', 'changeMaster', { newCode: 'N1' }],
  ['master.new-characters', '1122', 'changeMaster', { newCode: 'N-0001' }],
  ['master.exists', '1142', 'addMaster', station],
  ['master.new-exists', '1152', 'changeMaster', { newCode: 'N00002' }],
  ['master.unknown', '1146', 'deleteMaster', { code: 'N00009' }],
  ['master.changed', '1143', 'changeMaster', { version: 2 }],
  ['master.count-moved', '1004', 'deleteMaster', { expect: 0 }],
  ['address.length', '1006', 'addAddress', { code: 'D00 001' }],
  ['address.characters', '1080', 'addAddress', { code: 'D*00001' }],
  ['address.exists', '1048', 'addAddress', depot],
  ['address.unknown', '1008', 'deleteAddress', { code: 'D000009' }],
  ['address.no-master', '1171', 'addAddress', { entity: 'NV' }],
  ['address.master-fixed', '1020', 'changeAddress', { entity: 'NV', code: 'N00001A', newCode: 'N00002A' }],
  ['address.changed', '1003', 'changeAddress', { version: 2 }],
  ['address.no-change', '1346', 'changeAddress', { priority: undefined }],
  ['address.priority', '1118', 'addAddress', { priority: '#' }],
  ['address.blank', '1019', 'addAddress', { lines: [' '] }],
  ['address.one-line', '1182', 'addAddress', { lines: ['DEPOT', ''] }],
  ['address.lines', 'IV', 'addAddress', { lines: ['DEPOT', 'X'.repeat(41)] }],
  ['address.lines', 'IV', 'addAddress', { lines: ['DEPOT', 'A\nB'] }],
  ['address.zip-missing', '1180', 'addAddress', { zip: undefined }],
  ['address.zip-missing', '1180', 'changeAddress', { zip: null }],
  ['address.zip-format', '1231', 'addAddress', { zip: '00000' }],
  ['address.state', '1164', 'changeAllAddresses', only('state', 'MD', 'XX')],
  ['dln.missing', '1040', 'addDistribution', { dln: undefined }],
  ['dln.length', '1041', 'addDistribution', { dln: 'FIIG' }],
  ['dln.new-length', '1212', 'changeDistribution', { newDln: 'FIIG' }],
  ['dln.characters', '1235', 'addProduct', { dln: 'H2-BOOK001' }],
  ['dln.wildcard', '1236', 'deleteDistribution', { dln: 'XXX*XX' }],
  ['dln.wildcard', '1236', 'addDistribution', { dln: '*12' }],
  ['dln.unknown', '1042', 'addDistribution', { dln: NONE }],
  ['dln.new-unknown', '1044', 'changeProduct', { newDln: NONE }],
  ['dln.exists', '1036', 'addProduct', { dln: DISC }],
  ['dln.title', '1200', 'addProduct', { title: ' ' }],
  ['dln.count-moved', '1037', 'deleteProduct', { expect: 1 }],
  ['copies.missing', '1350', 'addDistribution', { copies: undefined }],
  ['copies.numeric', '1022', 'addDistribution', { copies: 'two' }],
  ['copies.comma', '1343', 'addDistribution', { copies: '1,5' }],
  ['copies.whole', '1345', 'addDistribution', { copies: 1.5 }],
  ['copies.whole', '1345', 'addDistribution', { copies: 1_000_000 }],
  ['copies.zero', '1123', 'addDistribution', { copies: 0 }],
  ['distribution.exists', '1295', 'addDistribution', { dln: DISC }],
  ['distribution.unknown', '1033', 'deleteDistribution', { dln: BOLTS }],
  ['distribution.new-exists', '1211', 'changeDistribution', { newDln: NUTS }],
  ['global.unverified', '1023', 'changeAllAddresses', { expect: undefined }],
  ['global.count-moved', '1156', 'changeAllDistribution', { expect: 2 }],
  ['global.nothing', '1017', 'changeAllAddresses', { text: undefined }],
  ['global.several', '1308', 'changeAllAddresses', { priority: { from: '1', to: '2' } }],
  ['global.same', '1310', 'changeAllAddresses', only('state', 'MD', 'md')],
  ['global.priority-to', '1149', 'changeAllAddresses', only('priority', '1')],
  ['global.state-to', '1206', 'changeAllAddresses', only('state', 'MD')],
  ['global.zip-to', '1230', 'changeAllAddresses', only('zip', '212')],
  ['global.text-to', '1013', 'changeAllAddresses', only('text', 'MAIN')],
  ['global.zip-length', '1312', 'changeAllAddresses', only('zip', '212', '21')],
  ['global.no-priority', '1174', 'changeAllAddresses', { ...only('priority', '7', '8'), expect: 0 }],
  ['global.no-state', '1172', 'changeAllAddresses', { ...only('state', 'OH', 'MI'), expect: 0 }],
  ['global.no-zip', '1173', 'changeAllAddresses', { ...only('zip', '01', '02'), expect: 0 }],
  ['global.no-text', '1154', 'changeAllAddresses', { ...only('text', 'Baltimore', 'X'), expect: 0 }],
  ['global.no-distribution', '1160', 'changeAllDistribution', { copies: 3, expect: 0 }],
  ['global.no-new-value', '1045', 'changeAllDistribution', { newDln: undefined }],
  ['global.passed-over', '1313', 'changeAllAddresses', { ...only('zip', '212', 'ABC'), expect: 0 }],
  ['global.cut', '1314', 'changeAllAddresses', only('text', 'MAIN', 'X'.repeat(40))],
  ['global.merged', '1049', 'changeAllDistribution', { newDln: NUTS }],
  ['format.missing', '1137', 'addFormat', { format: undefined }],
  ['format.code', '1243', 'addFormat', { format: 'A0' }],
  ['format.exists', '1136', 'addFormat', { format: 'DL' }],
  ['format.unknown', '1109', 'requestLabels', { format: 'ZZ' }],
  ['format.in-use', '1018', 'deleteFormat', { format: 'PS' }],
  ['format.message', '1185', 'addFormat', { message: undefined }],
  ['format.inches', '1351', 'addFormat', { width: 4.6251 }],
  ['format.width', '1130', 'addFormat', { width: 9 }],
  ['format.length', '1112', 'addFormat', { length: 2 }],
  ['format.print-width', '1097', 'addFormat', { printWidth: 1 }],
  ['format.across', '1121', 'addFormat', { across: 5 }],
  ['format.characters', '1099', 'addFormat', { characters: 49 }],
  ['format.lines-per-inch', '1113', 'addFormat', { linesPerInch: 7 }],
  ['format.characters-per-inch', '1100', 'addFormat', { charactersPerInch: 11 }],
  ['format.too-wide', '1131', 'changeFormat', { across: 4 }],
  ['format.print-area', '1012', 'addFormat', { offset: 1 }],
  ['format.whole-lines', '1108', 'addFormat', { length: 3.1 }],
  ['format.sort', '1116', 'addFormat', { sort: ['zip', 'zip'] }],
  ['format.no-rows', '1347', 'addFormat', { rows: { code: 1 } }],
  ['format.row-range', 'IV', 'addFormat', rows({ code: 19 })],
  ['format.code-row', '1349', 'addFormat', rows({ code: 8 })],
  ['format.dln-row', '1101', 'addFormat', rows({ dln: 8 })],
  ['format.title-row', '1348', 'addFormat', rows({ title: 8 })],
  ['format.copies-row', '1125', 'addFormat', rows({ copies: 8 })],
  ['format.overlap', '1188', 'addFormat', rows({ zip: 8 })],
  ['format.psmat-zip', '1341', 'changeFormat', { format: 'PS', length: 3, sort: ['zip'] }],
  ['criteria.none', '1340', 'requestExtract', { criteria: [] }],
  ['criteria.all-alone', '1010', 'requestExtract', where({ all: true, state: 'MD' })],
  ['criteria.code-alone', '1093', 'requestExtract', where({ code: depot.code, state: 'MD' })],
  ['criteria.masters', '1079', 'requestExtract', { entity: 'NV', ...where({ masters: true, state: 'MD' }) }],
  ['criteria.no-products', '1317', 'requestLabels', { entity: 'TL', ...where({ dln: DISC }) }],
  ['criteria.no-recipients', '1318', 'requestLabels', where({ dln: BOLTS })],
  ['request.priority', '1337', 'requestLabels', { priority: 5 }],
  ['request.form', '1320', 'requestLabels', { form: 'X' }],
  ['request.sets', '1124', 'requestLabels', { sets: 11 }],
  ['request.hardcopy-sets', '1168', 'requestLabels', { form: 'H', sets: 2 }],
  ['request.unknown', '1096', 'deleteRequest', { ...DL, request: 'never' }],
  ['request.processed', '1204', 'deleteRequest', { ...DL, request: 'urgent' }],
  ['request.deleted', '1352', 'deleteRequest', { ...DL, request: 'unwanted' }],
  ['report.title', '1129', 'requestReport', { title: undefined }],
  ['report.no-fields', '1115', 'requestReport', { fields: undefined }],
  ['report.place', '1114', 'requestReport', { fields: [{ field: 'code', row: 1 }] }],
  ['report.row', '1110', 'requestReport', { fields: [{ ...place, row: 13 }] }],
  ['report.column', '1111', 'requestReport', { fields: [{ ...place, column: 4 }] }],
  ['report.overlap', '1188', 'requestReport', { fields: [place, { ...place, field: 'code' }] }],
];

it.each(Object.entries(SOUND))('approves a sound %s', (action, fields) => {
  expect(office().send(action, fields)).toMatchObject({ id: expect.any(String) });
});

it.each(CASES)('%s is %s, in %s with %j', (rule, code, action, change) => {
  const { errors, warnings } = office()
    .does('requestExtract', { ...SOUND.requestExtract, id: 'urgent', priority: 2 })
    .does('requestExtract', { ...SOUND.requestExtract, id: 'unwanted', priority: 3 })
    .does('deleteRequest', { ...DL, request: 'unwanted' })
    .send(action, { ...SOUND[action], ...change });
  expect(errors ?? warnings).toMatchObject([{ rule: `mailing.${rule}`, code }]);
});

it('has a case for every rule, but for the two that need a store or a token', () => {
  expect(
    RULES.map(({ id }) => id).filter((id) => !CASES.some(([rule]) => id === `mailing.${rule}`)),
  ).toEqual(['mailing.input.id-taken', 'mailing.input.authority']);
});

it('gives every error at once, each with its paragraph', () => {
  const { errors } = office().send('addDistribution', {
    entity: 'TL',
    code: 'T000001',
    dln: 'XXX*XX',
    copies: 0,
  });
  expect(errors.map(({ code }) => code)).toEqual(['1236', '1123', '1081', '1008']);
  expect(errors[0].source).toBe('DoD 4100.39-M vol. 18, 18.5.4.i');
});
