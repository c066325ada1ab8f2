// Every rule of the mailing lists. Its code is the number of its message in appendix C of volume 18.
import { type Finding, ruleChecker, type RuleInfo, type Violation } from '../kernel/rule';

/** Raise it when a rule would decide an old input otherwise. */
export const RULE_SET_VERSION = 1;

/** The code of a fault for which appendix C has no message, as the catalog has it. */
const UNNUMBERED = 'IV';

// prettier-ignore
const TABLE = {
  'input.unreadable': [UNNUMBERED, '18.3.2.d', 'An input is a JSON object with a known action.'],
  'input.format': [UNNUMBERED, '18.3.2.d', 'Each value has the form of its field.'],
  'input.unknown-field': [UNNUMBERED, '18.3.2.d', 'An input has only the fields of its action.'],
  'input.missing': [UNNUMBERED, '18.3.2.d', 'An input has every field that its action requires.'],
  'input.id-taken': ['1050', 'app. C', 'Another input was approved under this id. Give this one its own.'],
  'input.authority': ['1089', '18.3.4', 'A token reaches only its own entities, and only an operator keeps products, formats and entities.'],
  'input.yes-or-no': ['1102', 'B.52', 'This field is true or false, or Y or N.'],

  'entity.unknown': ['1138', 'app. E', 'The entity is the two letters of a service entity on record.'],
  'entity.exists': [UNNUMBERED, 'app. E', 'A service entity with this code is on record already.'],
  'entity.in-use': [UNNUMBERED, 'app. E', 'An entity keeps what its list uses. Delete that from the list first.'],
  'entity.no-masters': ['1147', 'app. E', 'This entity does not use master addresses.'],
  'entity.no-distribution': ['1081', 'app. E', 'This entity does not receive products.'],

  'master.missing': ['1170', 'B.29', "Give the master address's code."],
  'master.length': ['1145', 'B.29', "A master address's code has 6 characters."],
  'master.characters': ['1074', 'B.29', "A master address's code has only letters and digits."],
  'master.new-length': ['1153', 'B.29', "A master address's new code has 6 characters."],
  'master.new-characters': ['1122', 'B.29', "A master address's new code has only letters and digits."],
  'master.exists': ['1142', '18.5.4.a', 'The list has a master address with this code already.'],
  'master.new-exists': ['1152', 'B.29', 'The list has a master address with the new code already.'],
  'master.unknown': ['1146', 'B.29', 'The list has no master address with this code.'],
  'master.changed': ['1143', 'B.29', 'The master address has changed since it was read. Read it again.'],
  'master.count-moved': ['1004', 'B.30', 'The master address has another number of addresses than was expected.'],

  'address.length': ['1006', 'B.3', "An address's code has 7 characters."],
  'address.characters': ['1080', 'B.3', "An address's code has only letters and digits, but may end in an asterisk."],
  'address.exists': ['1048', 'B.3', 'The list has an address with this code already.'],
  'address.unknown': ['1008', 'B.4', 'The list has no address with this code.'],
  'address.no-master': ['1171', 'B.3', 'In this entity, the first 6 characters of a code are those of a master address on the list.'],
  'address.master-fixed': ['1020', 'B.4', "In this entity, only the last character of an address's code can change."],
  'address.changed': ['1003', 'B.4', 'The address has changed since it was read. Read it again.'],
  'address.no-change': ['1346', 'B.4', 'Give at least one new value.'],
  'address.priority': ['1118', 'B.3', 'A mailing priority code is one letter or digit.'],
  'address.blank': ['1019', 'B.3', 'Give the lines of the address.'],
  'address.one-line': ['1182', 'B.3', 'An address has at least two lines.'],
  'address.lines': [UNNUMBERED, 'B.3', 'An address has at most 8 lines, each of at most 40 printable characters.'],
  'address.zip-missing': ['1180', 'B.3', 'The last line ends in a US state, so give a ZIP code.'],
  'address.zip-format': ['1231', 'B.3', 'A US ZIP code is written 12345 or 12345-6789, and does not start with 00000.'],
  'address.state': ['1164', 'B.20', 'A state is the postal abbreviation of a US state or possession.'],

  'dln.missing': ['1040', 'B.16', 'Give the DLN.'],
  'dln.length': ['1041', 'B.16', 'A DLN has 10 characters.'],
  'dln.new-length': ['1212', 'B.14', 'The new DLN has 10 characters.'],
  'dln.characters': ['1235', 'B.16', 'A DLN has only letters and digits.'],
  'dln.wildcard': ['1236', '18.5.4.i', 'An asterisk follows at least one character, and nothing follows it.'],
  'dln.unknown': ['1042', 'B.16', 'No product has this DLN.'],
  'dln.new-unknown': ['1044', 'B.46', 'No product has the new DLN.'],
  'dln.exists': ['1036', '18.8.4.a', 'A product has this DLN already.'],
  'dln.title': ['1200', '18.8.4.a', "Give the product's title."],
  'dln.count-moved': ['1037', 'B.16', 'The number of distributions is not the one that was expected.'],

  'copies.missing': ['1350', 'B.16', 'Give the number of copies.'],
  'copies.numeric': ['1022', 'B.16', 'The number of copies is a number.'],
  'copies.comma': ['1343', 'B.16', 'A comma stands only before the last three digits.'],
  'copies.whole': ['1345', 'B.16', 'The number of copies has at most 6 digits, and no decimals.'],
  'copies.zero': ['1123', 'B.16', 'The number of copies is at least 1.'],
  'distribution.exists': ['1295', 'B.16', 'The address receives this product already.'],
  'distribution.unknown': ['1033', '18.5.4.i', 'The address does not receive this product.'],
  'distribution.new-exists': ['1211', 'B.14', 'The address receives the new product already.'],

  'global.unverified': ['1023', '18.5.4.j', 'Make a dry run first, and give its count as expect.'],
  'global.count-moved': ['1156', '18.5.4.j', 'The number of addresses has changed since the dry run.'],
  'global.nothing': ['1017', 'B.20', 'Give one of priority, state, zip and text, with from and to.'],
  'global.several': ['1308', 'B.20', 'Change only one of priority, state, zip and text at a time.'],
  'global.same': ['1310', 'B.20', 'The new value is the same as the old one.'],
  'global.priority-to': ['1149', 'B.20', 'Give the new mailing priority code.'],
  'global.state-to': ['1206', 'B.20', 'Give the new state.'],
  'global.zip-to': ['1230', 'B.20', 'Give the new ZIP code.'],
  'global.text-to': ['1013', 'B.20', 'Give the new text.'],
  'global.zip-length': ['1312', 'B.20', 'The old and the new start of a ZIP code have the same length.'],
  'global.no-priority': ['1174', 'B.20', 'No address has this mailing priority code.'],
  'global.no-state': ['1172', 'B.20', 'No address is in this state.'],
  'global.no-zip': ['1173', 'B.20', 'No ZIP code starts so.'],
  'global.no-text': ['1154', 'B.20', 'No address has this text. Capitals and small letters differ.'],
  'global.no-distribution': ['1160', 'B.22', 'No address receives this product in that way.'],
  'global.no-new-value': ['1045', 'B.22', 'Give newDln, newCopies or both.'],
  'global.passed-over': ['1313', 'B.20', 'An address that would lose its valid ZIP code is left as it is.'],
  'global.cut': ['1314', 'B.20', 'A line that grows past 40 characters loses its end.'],
  'global.merged': ['1049', 'B.22', 'An address that receives the new product already keeps its copies of that.'],

  'format.missing': ['1137', 'B.42', "Give the label format's code."],
  'format.code': ['1243', 'B.42', "A label format's code is 2 letters, or digits from 1 to 9."],
  'format.exists': ['1136', '18.8.4.d', 'A label format has this code already.'],
  'format.unknown': ['1109', '18.8.4.e', 'No label format has this code.'],
  'format.in-use': ['1018', 'B.44', "An entity's own label format cannot be deleted."],
  'format.message': ['1185', 'B.42', 'Give the message that says which stock to load.'],
  'format.inches': ['1351', 'B.42', 'A measure in inches has at most 2 digits, and 3 decimals.'],
  'format.width': ['1130', 'B.42', 'A label is 1 to 8 inches wide.'],
  'format.length': ['1112', 'B.42', 'A label is 3 to 11 inches long.'],
  'format.print-width': ['1097', 'B.42', 'The print area is 1.5 to 10 inches wide.'],
  'format.across': ['1121', 'B.42', 'There are 1 to 4 labels across.'],
  'format.characters': ['1099', 'B.42', 'An address line has 15 to 48 characters.'],
  'format.lines-per-inch': ['1113', 'B.42', 'There are 6 or 8 lines to an inch.'],
  'format.characters-per-inch': ['1100', 'B.42', 'There are 10, 12 or 15 characters to an inch.'],
  'format.too-wide': ['1131', 'B.42', "The labels across are together wider than the printer's 14 inches."],
  'format.print-area': ['1012', 'B.42', 'The offset and the print area are together wider than the label.'],
  'format.whole-lines': ['1108', 'B.42', "A label's length is a whole number of lines."],
  'format.sort': ['1116', 'B.39', 'A field comes only once in the sort order.'],
  'format.no-rows': ['1347', 'B.39', 'Give a row for at least one line of the address.'],
  'format.row-range': [UNNUMBERED, 'B.39', 'A row lies within the label.'],
  'format.code-row': ['1349', 'B.39', 'The code shares a row only with the entity.'],
  'format.dln-row': ['1101', 'B.39', 'The DLN shares a row only with the priority, title and copies.'],
  'format.title-row': ['1348', 'B.39', 'The title shares a row only with the priority, DLN and copies.'],
  'format.copies-row': ['1125', 'B.39', 'The copies share a row only with the priority, DLN and title.'],
  'format.overlap': ['1188', 'B.39', 'These fields cannot share a row.'],
  'format.psmat-zip': ['1341', 'B.39', 'Format PS neither prints nor sorts by the ZIP code.'],

  'criteria.none': ['1340', 'B.52', 'Give at least one criterion, such as all.'],
  'criteria.all-alone': ['1010', 'B.52', 'With all, give no other criterion in the same set.'],
  'criteria.code-alone': ['1093', 'B.52', 'With a code, give no other criterion in the same set.'],
  'criteria.masters': ['1079', 'B.52', 'Master addresses come only with all.'],
  'criteria.no-products': ['1317', '18.6.4.b', 'This entity receives no products to select by.'],
  'criteria.no-recipients': ['1318', '18.6.4.b', 'No address of this entity receives this product.'],
  'request.priority': ['1337', 'B.60', "A request's priority is 1, 2, 3 or 4."],
  'request.form': ['1320', 'B.60', 'The form is L for labels, H for hardcopy, or B for both.'],
  'request.sets': ['1124', 'B.60', 'There are 1 to 10 sets of labels.'],
  'request.hardcopy-sets': ['1168', 'B.60', 'There is only one set of hardcopy.'],
  'request.unknown': ['1096', 'B.54', 'There is no such request.'],
  'request.processed': ['1204', 'B.54', 'The request has been processed, and cannot be deleted.'],
  'request.deleted': ['1352', 'B.54', 'The request has been deleted already.'],
  'report.title': ['1129', 'B.62', 'Give the title of a tailored report.'],
  'report.no-fields': ['1115', 'B.62', 'Give at least one field of a tailored report, with its row and column.'],
  'report.place': ['1114', 'B.62', 'Give both the row and the column.'],
  'report.row': ['1110', 'B.62', 'A row is from 1 to 12.'],
  'report.column': ['1111', 'B.62', 'A column is from 1 to 3.'],
  'report.overlap': ['1188', 'B.62', 'A line of the address shares its place with no other field.'],
} as const;

export type RuleId = keyof typeof TABLE;

export function ruleOf(id: RuleId): RuleInfo {
  const [code, paragraph, summary] = TABLE[id];
  return { id: `mailing.${id}`, code, source: `DoD 4100.39-M vol. 18, ${paragraph}`, summary };
}

export const RULES: readonly RuleInfo[] = (Object.keys(TABLE) as RuleId[]).map(ruleOf);

/** From tables 9.3.19.3-1 and -2, for the fields whose name has one meaning. */
const DRNS = new Map([
  ['entity', '2235'],
  ['lines', '1282'],
  ['zip', '4400'],
  ['dln', '1283'],
  ['copies', '0978'],
]);

export const { violation } = ruleChecker((field) => DRNS.get(field));

/** The rule's own words, and then what is particular to this case. */
export function broken(id: RuleId, field?: string, detail?: string): Violation {
  const rule = ruleOf(id);
  const finding: Finding = { field, message: detail ? `${rule.summary} ${detail}` : rule.summary };
  return violation(rule, finding);
}
