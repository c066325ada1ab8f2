import { datesIn } from '../../../domain/catalog/intake/window';
import {
  type CalendarDate,
  firstOfNextMonth,
  toJulian,
} from '../../../domain/kernel/values/calendar-date';
import { compact, type JsonObject } from '../../../domain/kernel/values/objects';
import type { MadeUpItem } from './items';
import type { Dice } from './random';

/** A transaction, and for one that has a mistake, what should have been sent. */
export interface Work {
  readonly sent: JsonObject;
  readonly correction?: (today: CalendarDate) => JsonObject;
}

const MANAGERS_WINDOW = { min: 48, max: 78, of: "a manager's change" };

const PRIORITIES = [4, 4, 3, 4, 4, 2, 4, 4, 3, 4, 4, 4, 1];

function managersDate(today: CalendarDate): CalendarDate {
  const [date] = datesIn(MANAGERS_WINDOW, today);
  if (!date) throw new Error(`No first of a month is in the window from ${today}.`);
  return date;
}

/** Makes up the transactions of a working day. */
export class Catalogers {
  private serial = 0;

  constructor(
    private readonly items: readonly MadeUpItem[],
    private readonly dice: Dice,
  ) {}

  /** The first items are worked on most, so that some have a long history. */
  workOn(today: CalendarDate, count: number): Work[] {
    const picked = Array.from({ length: count }, () =>
      this.dice.pick(this.dice.next() < 0.3 ? this.items.slice(0, 24) : this.items),
    );
    return [...new Set(picked)].map((item) => {
      const roll = this.dice.next();
      if (roll < 0.13) return this.mistake(item, today);
      const adoption = roll < 0.25 ? this.adoption(item, today) : undefined;
      return { sent: adoption ?? this.change(item, today, this.elements(item)) };
    });
  }

  private header(dic: string, activity: string, item: MadeUpItem, today: CalendarDate): JsonObject {
    this.serial += 1;
    const serial = `DEM${String(this.serial).padStart(4, '0')}`;
    const dcn = activity + activity + toJulian(today) + serial;
    return {
      dic,
      dcn,
      nsn: item.fsc + item.niin,
      priority: PRIORITIES[this.serial % PRIORITIES.length],
    };
  }

  private change(item: MadeUpItem, today: CalendarDate, cmd: JsonObject): JsonObject {
    const { activity, mac } = item.manager;
    const header = this.header('LCD', activity, item, today);
    return compact({ ...header, effectiveDate: managersDate(today), mac, cmd });
  }

  private elements(item: MadeUpItem): JsonObject {
    const roll = this.dice.next();
    item.price *=
      this.dice.next() < 0.2 ? this.dice.between(0.93, 0.98) : this.dice.between(1.02, 1.12);
    const unitPrice = item.price.toFixed(2);
    if (roll < 0.1) return { unitPrice, qup: this.dice.pick(['2', '5', 'A', 'B']) };
    return roll < 0.3 ? { unitPrice, sos: item.manager.sources.at(-1) } : { unitPrice };
  }

  private adoption(item: MadeUpItem, today: CalendarDate): JsonObject | undefined {
    const service = item.others.pop();
    if (!service) return undefined;
    const [letter, , activity] = service;
    return {
      ...this.header('LAU', activity, item, today),
      effectiveDate: firstOfNextMonth(today),
      moeRules: [{ rule: letter + item.manager.rules }],
    };
  }

  private mistake(item: MadeUpItem, today: CalendarDate): Work {
    const meant = this.change(item, today, this.elements(item));
    const slip = this.dice.pick<JsonObject>([
      { effectiveDate: firstOfNextMonth(today) },
      { effectiveDate: firstOfNextMonth(managersDate(today)) },
      { cmd: { unitOfIssue: item.unit === 'EA' ? 'HD' : 'EA' } },
      { cmd: { unitPrice: item.price.toFixed(3).replace(/0$/, '5') } },
      { cmd: { shelfLife: 'O' } },
    ]);
    return {
      sent: { ...meant, ...slip },
      correction: (day) => ({ ...meant, effectiveDate: managersDate(day) }),
    };
  }
}
