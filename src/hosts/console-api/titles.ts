/** Each form's title under its topic, in the order in which they are offered. */
const TOPICS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'Management data': {
    LCD: 'Change elements of a line',
    LAD: 'Add elements to a line',
    LDD: 'Delete elements of a line',
    LAM: 'Add a line',
    LBM: 'Reinstate a line',
    LCM: 'Replace a line',
    LDM: 'Delete a line',
    LSS: 'Change the source of supply at once',
  },
  'MOE Rules': {
    LAU: 'Add MOE Rules',
    LCU: 'Replace MOE Rules',
    LDU: 'Delete MOE Rules',
    'LAD-moeRules': "Add a MOE Rule's data",
    'LCD-moeRules': "Change a MOE Rule's data",
    'LDD-moeRules': "Delete a MOE Rule's data",
    LDZ: 'Withdraw a logistics transfer',
  },
  Identification: {
    'LAD-identification': 'Add identification data',
    'LCD-identification': 'Change identification data',
    'LDD-identification': 'Delete identification data',
    LAR: 'Add reference numbers',
    LCR: "Change reference numbers' codes",
    LDR: 'Delete reference numbers',
    LAB: "Refer to another item's NIIN",
    LCC: 'Change characteristics',
    LCG: 'Change the supply class',
    LCI: 'Change the NIIN status',
  },
  'Standardization and freight': {
    LAS: 'Add a standardization relationship',
    LCS: 'Change a standardization decision',
    LDS: 'Delete a standardization relationship',
    LAF: 'Add freight data',
    LCF: 'Change freight data',
    LDF: 'Delete freight data',
  },
  'Assignment and reinstatement': {
    LNC: 'Assign an NSN',
    LNK: 'Assign an NSN',
    LNP: 'Assign an NSN',
    LNR: 'Assign an NSN',
    LNW: 'Assign an NSN, without reference numbers',
    LBC: 'Reinstate an item',
    LBK: 'Reinstate an item',
    LBR: 'Reinstate an item',
    LBW: 'Reinstate an item, without reference numbers',
  },
  Cancellation: {
    LKD: 'Cancel a duplicate',
    LKE: 'Cancel, with a replacement',
    LKU: 'Cancel in favor of another item',
    LKV: 'Cancel an invalid item',
    LKI: 'Cancel an item that nobody uses',
  },
  Packages: {
    LMD: 'Several changes to one item, all or none',
    LMX: 'Changes to an I&S family, all or none',
  },
  Questions: {
    LTI: 'Interrogate an item',
    LSF: 'Screen a stock number',
    LSR: 'Screen reference numbers',
    LFU: 'Follow up a transaction',
  },
};

const TITLED = Object.entries(TOPICS).flatMap(([topic, titles]) =>
  Object.entries(titles).map(([id, title]) => ({ id, topic, title })),
);

export function titleOf(id: string): { topic: string; title: string } {
  const { topic = 'Other', title = id } = TITLED.find((each) => each.id === id) ?? {};
  return { topic, title };
}

export function rankOf(id: string): number {
  const rank = TITLED.findIndex((each) => each.id === id);
  return rank === -1 ? TITLED.length : rank;
}
