// A made-up catalog. The names and classes are of the usual kind; the numbers and prices are not real.
import type { Dice } from './random';

export interface Manager {
  readonly activity: string;
  readonly moe: string;
  readonly authority: string;
  /** The level of authority of the Services that it supports. */
  readonly supports: string;
  readonly mac?: string;
  readonly aac: string;
  readonly sources: readonly string[];
  /** The last three positions of its MOE Rules' numbers. */
  readonly rules: string;
}

const dla = (activity: string, source: string, rules: string): Manager => {
  const sources = [source, 'SMS'];
  return { activity, moe: 'DS', authority: '01', supports: '5D', aac: 'D', sources, rules };
};

const INDUSTRIAL = dla('KZ', 'S9I', '910');
const ELECTRONICS = dla('TX', 'S9E', '911');
const CONSTRUCTION = dla('AX', 'S9C', '912');
const GSA: Manager = {
  activity: '75',
  moe: 'TG',
  authority: '02',
  supports: '5G',
  aac: 'G',
  sources: ['GSA'],
  rules: '913',
};
export const ARMY: Manager = {
  activity: 'CT',
  moe: 'DA',
  authority: '06',
  supports: '67',
  mac: 'MM',
  aac: 'D',
  sources: ['B17', 'B16'],
  rules: '914',
};

/** Class, name, unit, a usual price, and the shelf-life code of what does not keep. */
const KINDS = new Map<Manager, readonly string[]>([
  [
    INDUSTRIAL,
    [
      '5305|SCREW,CAP,HEXAGON HEAD|HD|31',
      '5305|SETSCREW|HD|18',
      '5306|BOLT,SHEAR|EA|7',
      '5310|NUT,SELF-LOCKING,HEXAGON|HD|44',
      '5310|WASHER,FLAT|HD|6',
      '5315|PIN,COTTER|HD|5',
      '5320|RIVET,BLIND|HD|38',
      '5330|GASKET|EA|11|Y',
      '5331|O-RING|EA|2|Y',
      '5340|CLAMP,LOOP|EA|3',
      '5360|SPRING,HELICAL,COMPRESSION|EA|9',
      '3110|BEARING,BALL,ANNULAR|EA|64',
    ],
  ],
  [
    ELECTRONICS,
    [
      '5905|RESISTOR,FIXED,FILM|EA|2',
      '5910|CAPACITOR,FIXED,CERAMIC|EA|4',
      '5920|FUSE,CARTRIDGE|EA|3',
      '5925|CIRCUIT BREAKER|EA|142',
      '5930|SWITCH,TOGGLE|EA|58',
      '5935|CONNECTOR,PLUG,ELECTRICAL|EA|73',
      '5945|RELAY,ELECTROMAGNETIC|EA|188',
      '6145|CABLE,RADIO FREQUENCY|FT|3',
    ],
  ],
  [
    CONSTRUCTION,
    [
      '2530|BRAKE SHOE|EA|96',
      '2910|FILTER ELEMENT,FLUID|EA|27',
      '2920|STARTER,ENGINE,ELECTRICAL|EA|740',
      '4320|PUMP,CENTRIFUGAL|EA|2150',
      '4720|HOSE ASSEMBLY,NONMETALLIC|EA|84|9',
      '4730|ELBOW,TUBE|EA|21',
      '4820|VALVE,CHECK|EA|310',
    ],
  ],
  [
    GSA,
    [
      '5110|PLIERS,DIAGONAL CUTTING|EA|19',
      '5120|WRENCH,TORQUE|EA|165',
      '5120|SCREWDRIVER,FLAT TIP|EA|8',
      '8010|ENAMEL|GL|52|6',
      '8040|ADHESIVE|PT|23|4',
    ],
  ],
  [
    ARMY,
    [
      '1615|BLADE,ROTARY WING|EA|88000',
      '1650|SERVOCYLINDER|EA|14200',
      '2840|NOZZLE,TURBINE|EA|5300',
      '6610|INDICATOR,AIRSPEED|EA|3900',
    ],
  ],
]);

export const MANAGERS = [...KINDS.keys()];

const OF_EACH_KIND = 8;

/** A MOE Rule's first letter, the Service's MOE code, and its activity. */
export const SERVICES = [
  ['A', 'DA', 'CT'],
  ['N', 'DN', 'HD'],
  ['F', 'DF', 'SU'],
  ['M', 'DM', 'PA'],
] as const;

export type Service = (typeof SERVICES)[number];

export interface MadeUpItem {
  readonly fsc: string;
  readonly niin: string;
  readonly name: string;
  readonly unit: string;
  readonly shelfLife: string;
  readonly manager: Manager;
  readonly users: readonly Service[];
  /** The Services that could still adopt it. */
  readonly others: Service[];
  /** The last price that was sent. */
  price: number;
}

export function madeUpItems(dice: Dice): MadeUpItem[] {
  const kinds = [...KINDS].flatMap(([manager, each]) => each.map((kind) => ({ manager, kind })));
  return Array.from({ length: OF_EACH_KIND }, () => kinds)
    .flat()
    .map(({ manager, kind }, index) => {
      const [fsc = '', name = '', unit = '', price = '', shelfLife = '0'] = kind.split('|');
      const users = SERVICES.filter((_, at) => at < 2 || dice.next() < 0.55);
      const others = SERVICES.filter((service) => !users.includes(service));
      const niin = `0${19_001_001 + index * 7}`;
      return {
        fsc,
        niin,
        name,
        unit,
        shelfLife,
        manager,
        users,
        others,
        price: Number(price) * dice.between(0.5, 1.7),
      };
    });
}
