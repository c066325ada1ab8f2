// The logistics statistics of DoD 4100.39-M vol. 14, app. D that count what the catalog holds.
// `activity` is the item's manager.
import { INTEGRATED_MANAGER } from '../../../domain/catalog/codes/organizations';
import { namesMember } from '../../../domain/catalog/families/interchange/phrases';
import type { AssignedItem } from '../../../domain/catalog/model/item';
import { moeOf } from '../../../domain/catalog/model/moe-rule';
import { sortedSet } from '../../../domain/kernel/values/objects';
import { niinOf } from '../../../domain/kernel/values/stock-number';
import { byReference, ifLive, items, liveItems } from './counting';
import { manager, managing } from './management';
import { atEnd, type Census, ratio, type Tally } from './statistic';

/** An I&S family is counted at its master, whose phrases name each member. */
function iAndSFamily(item: AssignedItem): Tally[] {
  const phrases = item.lines.flatMap((line) => line.phrases ?? []).filter(namesMember);
  const members = sortedSet(phrases.map(({ relatedNsn }) => relatedNsn && niinOf(relatedNsn)));
  return members.length > 0 ? [[[manager(item)], [1, 1 + members.length]]] : [];
}

function supplementaryActivities({ moeRules }: AssignedItem): Tally[] {
  const collaborators = moeRules.flatMap((rule) => rule.collaborators ?? []);
  const receivers = moeRules.flatMap((rule) => rule.receivers ?? []);
  return [...new Set([...collaborators, ...receivers])].map((activity) => [
    [activity],
    [1, Number(collaborators.includes(activity)), Number(receivers.includes(activity))],
  ]);
}

export const CENSUSES: readonly Census[] = [
  {
    name: 'aac',
    title: "Items by the acquisition advice code of their manager's line",
    dimensions: ['activity', 'aac'],
    reads: ['lines'],
    ...liveItems((item) => {
      const { lines } = item;
      const line = lines.find((each) => each.usingService === INTEGRATED_MANAGER) ?? lines[0];
      return line ? [[manager(item), line.aac]] : [];
    }),
  },
  {
    name: 'amc',
    title: 'Items by acquisition method code and suffix',
    dimensions: ['activity', 'amc', 'amsc'],
    reads: [],
    ...liveItems(({ moeRules }) =>
      moeRules.flatMap(({ pica, amc, amsc }) => ((amc ?? amsc) ? [[pica, amc, amsc]] : [])),
    ),
  },
  {
    name: 'cage',
    title: 'Items and reference numbers by CAGE code',
    dimensions: ['cage'],
    reads: ['references'],
    ...byReference(({ cage }) => [cage]),
  },
  {
    name: 'cage-class',
    title: 'Items and reference numbers by CAGE code, class and item name code',
    dimensions: ['cage', 'fsc', 'inc'],
    reads: ['references', 'inc'],
    ...byReference(({ cage }, { fsc, inc }) => [cage, fsc, inc]),
  },
  {
    name: 'dac',
    title: 'Reference numbers by document availability code',
    dimensions: ['dac'],
    reads: ['references'],
    ...byReference(({ dac }) => [dac]),
  },
  {
    name: 'dac-type',
    title:
      'Items and reference numbers by document availability code and type of item identification',
    dimensions: ['activity', 'dac', 'typeOfIdentification'],
    reads: ['references', 'typeOfIdentification'],
    ...byReference(({ dac }, item) => [manager(item), dac, item.typeOfIdentification]),
  },
  {
    name: 'demil',
    title: 'Items by demilitarization code and NIIN status',
    dimensions: ['activity', 'demil', 'status'],
    reads: ['demil'],
    ...items((item) => [[manager(item), item.demil, item.status]]),
  },
  {
    name: 'item-name',
    title: 'Items by item name code and name',
    dimensions: ['activity', 'inc', 'itemName'],
    reads: ['inc', 'itemName'],
    ...liveItems((item) => [[manager(item), item.inc, item.itemName]]),
  },
  {
    name: 'class',
    title: 'Items by supply group and class',
    dimensions: ['activity', 'group', 'fsc'],
    reads: [],
    ...liveItems((item) => [[manager(item), item.fsc.slice(0, 2), item.fsc]]),
  },
  {
    name: 'moe-rule',
    title: 'Items by MOE Rule',
    dimensions: ['activity', 'rule', 'sica'],
    reads: [],
    ...liveItems(({ moeRules }) => moeRules.map(({ pica, rule, sica }) => [pica, rule, sica])),
  },
  {
    name: 'moe-class',
    title: 'Items by the organization that uses them, supply group and class',
    dimensions: ['moe', 'group', 'fsc'],
    reads: [],
    ...liveItems(({ moeRules, fsc }) =>
      moeRules.map((rule) => [moeOf(rule), fsc.slice(0, 2), fsc]),
    ),
  },
  {
    name: 'collaborators',
    title: 'Items by their supplementary collaborators and receivers',
    dimensions: ['activity'],
    reads: [],
    counts: atEnd('items', 'asCollaborator', 'asReceiver'),
    tally: ifLive(supplementaryActivities),
  },
  {
    name: 'commonality',
    title: 'Items by the organizations that share them',
    dimensions: ['activity', 'users'],
    reads: [],
    ...liveItems((item) => [[manager(item), sortedSet(item.moeRules.map(moeOf)).join(' ')]]),
  },
  {
    name: 'standardization',
    title: 'Items by item standardization code',
    dimensions: ['activity', 'isc'],
    reads: ['standardization'],
    ...liveItems((item) => [[manager(item), item.standardization?.isc]]),
  },
  {
    name: 'standardization-class',
    title: 'Items by supply group, class and item standardization code',
    dimensions: ['activity', 'group', 'fsc', 'isc'],
    reads: ['standardization'],
    ...liveItems((item) => [
      [manager(item), item.fsc.slice(0, 2), item.fsc, item.standardization?.isc],
    ]),
  },
  {
    name: 'families',
    title: 'Interchangeability and substitutability (I&S) families',
    dimensions: ['activity'],
    reads: ['lines'],
    counts: atEnd('families', 'items'),
    derived: { itemsPerFamily: (families, members) => ratio(members, families) },
    tally: ifLive(iAndSFamily),
  },
  {
    name: 'freight',
    title: 'Items by freight classification',
    dimensions: ['activity', 'nmfc', 'sic', 'ufc'],
    reads: ['freight'],
    ...liveItems((item) => {
      const { freight } = item;
      return freight ? [[manager(item), freight.nmfc, freight.sic, freight.ufc]] : [];
    }),
  },
  {
    name: 'freight-inc',
    title: 'Items by freight classification and item name code',
    dimensions: ['nmfc', 'sic', 'ufc', 'inc'],
    reads: ['freight', 'inc'],
    ...liveItems(({ freight, inc }) =>
      freight ? [[freight.nmfc, freight.sic, freight.ufc, inc]] : [],
    ),
  },
  {
    name: 'reparability',
    title: "Items by level of authority and each organization's reparability code",
    dimensions: ['activity', 'loa', 'moe', 'reparability'],
    reads: ['lines'],
    ...liveItems((item) => {
      const rule = managing(item);
      return item.lines.flatMap(({ moe, reparability }) =>
        reparability ? [[rule?.pica, rule?.picaLoa, moe, reparability]] : [],
      );
    }),
  },
  {
    name: 'population',
    title: 'NSNs by NIIN status and type of item identification',
    dimensions: ['activity', 'status', 'typeOfIdentification'],
    reads: ['typeOfIdentification'],
    ...items((item) => [[manager(item), item.status, item.typeOfIdentification]]),
  },
];
