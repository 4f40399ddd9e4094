/** Times away: a list of intervals, or a grid of people by dates with a code in each cell. */
import { counted, listed } from '../../model/phrases.js';
import { epochMinutes } from '../../model/time/time-text.js';
import { CellFault } from './cells/conventions.js';
import { readWhenOrRange, type When } from './cells/dates.js';
import { HOURS, keyOf, type Kind, TEXT, YES_NO } from './cells/kinds.js';
import { column, type Item } from './column.js';
import { claimDays, type DayColumn } from './day-columns.js';
import { DAY, FROM, type Interval, intervalsIn } from './intervals.js';
import { type Row, Table } from './table.js';
import { EMPLOYEE, intervalTable, lacksRequired, type TableFormat, type TablesDraft } from './table-format.js';

const CREDITED = column(
  'Credited hours|Paid hours',
  'creditedHours',
  HOURS,
  "Hours of paid leave in all, which count towards the person's hours. With weekdays: on each day.",
);
const PAID = column(
  'Paid|Paid leave',
  'paid',
  YES_NO,
  'Yes credits a usual day for each working day. Empty goes by the kind, so that Annual leave is paid.',
);
const DUTY = column(
  'Duty',
  'duty',
  YES_NO,
  'Yes if it is work that the rota does not plan. Default: yes for training or a course.',
);
const KIND = column('Kind|Type|Leave type|Reason|Code', 'kind', TEXT, 'Such as Annual leave. The rota shows it.', {
  isLabel: true,
});
const CODE = column('Code|Kind', 'code', TEXT, 'As it stands in the grid of leave, such as AL.', { required: true });

/** The usual codes for leave that is paid, and for time that is only not worked. */
const USUALLY_PAID =
  /^(al|annual(leave)?|leave|h|hols?|holidays?|v|vac(ation)?|pto|bh|ph|s|sl|sick(leave|ness)?|t|tr|training|(training)?courses?|study(leave)?|ml|mat|maternity|pl|paternity|toil)$/;
const DUTY_CODES = /^(t|tr)$/;
const USUALLY_UNPAID = /^(x|o|off|do|dayoff|rdo?|na|u|ul|unpaid(leave)?|away|unavailable)$/;

export const LEAVE_CODES_TABLE: TableFormat = {
  name: 'Leave codes',
  note: 'What each code or kind of leave credits. Without Paid or Credited hours, a code credits nothing.',
  columns: [CODE, PAID, { ...CREDITED, note: 'For each day with this code.' }, DUTY],
  mayBeOther: lacksRequired,
  read(table, draft) {
    for (const row of table.rows())
      draft.leaveCodes.set(keyOf(row.get(CODE) ?? ''), row.fill({}, table.columns.slice(1)));
  },
  write: () => [],
};

/** What a kind credits, where nothing beside it says. */
function termsOf(kind: string, { leaveCodes }: TablesDraft): Item {
  const key = keyOf(kind);
  const duty = DUTY_CODES.test(key) && { duty: true };
  return { ...duty, ...(leaveCodes.get(key) ?? (USUALLY_PAID.test(key) && { paid: true })) };
}

/** The fields of an entry, from those of its kind and its own. A code's hours are for each day, and a part of a day has no more than its length. */
function creditOf({ paid, creditedHours: hoursADay, ...rest }: Item, own: Item, { from, to }: Interval): Item {
  const stated = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
  if ('paid' in stated || 'creditedHours' in stated) return { ...rest, ...stated };
  if (typeof hoursADay !== 'number') return { ...rest, ...(paid === true && { paid }), ...stated };
  const hours = (epochMinutes(to) - epochMinutes(from)) / 60;
  return {
    ...rest,
    creditedHours: hours < 24 ? Math.min(hours, hoursADay) : hoursADay * Math.round(hours / 24),
    ...stated,
  };
}

interface Mark {
  kind: string;
  creditedHours?: number;
  from?: When;
}

/** A code, alone or with the hours that it credits, or with the times of a part of the day. */
const MARK: Kind<Mark | undefined> = {
  read(cell, context) {
    const text = String(cell).trim();
    if (/^[-–—0]$/.test(text)) return undefined;
    const [, kind, figure] = /^(\p{L}.*?)(?:\s+(\d.*))?$/su.exec(text) ?? [];
    if (kind === undefined || /½|\b(am|pm|half)\b/i.test(kind))
      throw new CellFault(
        'is not a code. Write "AL", with hours as "AL 7.5", or for a part of the day "AL 09:00-13:00".',
      );
    if (figure === undefined) return { kind };
    if (/[-–—]/.test(figure)) return { kind, from: readWhenOrRange(figure, context) };
    const creditedHours = HOURS.read(figure, context);
    if (creditedHours <= 1)
      context.doubts.push(
        `is read as a whole day away that credits ${counted(creditedHours, 'hour')}. For a part of the day, give its times.`,
      );
    return { kind, creditedHours };
  },
  write: () => undefined,
};

const HEADING = {
  name: 'Unavailability',
  aliases: ['Unavailable', 'Absences', 'Time off', 'Leave', 'Annual leave', 'Leave planner'],
  note: 'When people cannot work. It may also be a grid: a column Employee, then one for each date, with codes such as AL.',
  columns: [EMPLOYEE, KIND, CREDITED, PAID, DUTY],
};

/** A row with a kind and no credit is paid, or not, as the same word is in a grid. */
const LIST = intervalTable('employees', 'unavailable', HEADING, (fields, interval, draft) =>
  typeof fields.kind === 'string' ? creditOf(termsOf(fields.kind, draft), fields, interval) : fields,
);

/** So that an entry reads back as it is, whatever its kind implies. */
function spelledOut({ instance, calendar }: Parameters<TableFormat['write']>[0]): Parameters<TableFormat['write']>[0] {
  const employees = instance.employees.map(({ unavailable, ...employee }) => ({
    ...employee,
    unavailable: unavailable?.map((entry) => {
      const key = keyOf(entry.kind ?? '');
      const isUnsaid = USUALLY_PAID.test(key) && entry.creditedHours === undefined;
      return {
        ...entry,
        paid: entry.paid ?? (isUnsaid ? false : undefined),
        duty: entry.duty ?? (DUTY_CODES.test(key) ? false : undefined),
      };
    }),
  }));
  return { instance: { ...instance, employees }, calendar };
}

export const UNAVAILABILITY_TABLE: TableFormat = {
  ...LIST,
  write: (company, isTemplate) => LIST.write(spelledOut(company), isTemplate),
  mayBeOther: (table) => /leave/i.test(table.sheet.name) && lacksRequired(table),
  read(list, draft) {
    if (list.has(DAY) || list.has(FROM)) return LIST.read(list, draft);
    const table = new Table(list.sheet, [EMPLOYEE, ...ABOUT_THE_PERSON], list.reading);
    const days = claimDays(table, column('', '', MARK, ''), draft.calendar);
    const rows = table.rows();
    if (days.length > 0) return readGrid(rows, days, draft);
    if (rows.length === 0 || !draft.calendar) return;
    const message = 'has no column "Day" or "From", and none that is headed by a date such as 2027-03-01 or Mon 01/03';
    if (/leave/i.test(table.sheet.name)) table.reading.warn(table.sheet.name, `${message}, so it is not read.`);
    else table.reading.fault(table.sheet.name, `${message}. Add one.`);
  },
};

/** A grid repeats these for its readers. */
const ABOUT_THE_PERSON = ['Name', 'Team|Department'].map((names) => column(names, '', TEXT, ''));

function readGrid(rows: readonly Row[], days: readonly DayColumn<Mark | undefined>[], draft: TablesDraft): void {
  const guessed = new Map<string, boolean>();
  const note = (kind: string): void => {
    const key = keyOf(kind);
    if (!draft.leaveCodes.has(key) && !USUALLY_UNPAID.test(key)) guessed.set(kind, USUALLY_PAID.test(key));
  };
  for (const row of rows) {
    const person = draft.owner('employees', row, EMPLOYEE);
    for (const { column, day } of days) {
      const mark = row.get(column);
      if (!mark || !person) continue;
      const { kind, from, creditedHours } = mark;
      if (creditedHours === undefined) note(kind);
      for (const interval of intervalsIn(row, draft.calendar, { day, from })) {
        const credit = creditOf(termsOf(kind, draft), { creditedHours }, interval);
        const last = draft.list('unavailable', person).at(-1);
        if (last?.to === interval.from && last.kind === kind && !last.creditedHours && !credit.creditedHours)
          last.to = interval.to;
        else draft.add({ ...interval, kind, ...credit }, 'unavailable', person);
        row.table.reading.origins.set(draft.list('unavailable', person).at(-1), {
          placeOf: () => row.table.placeOf(row.index, column),
        });
      }
    }
  }
  for (const isPaid of [true, false]) {
    const codes = [...guessed].flatMap(([code, paid]) => (paid === isPaid ? [code] : []));
    const reading = isPaid
      ? 'paid leave, which credits a usual day for each working day'
      : 'time away that credits no hours';
    if (codes.length > 0)
      rows[0].table.reading.warn(
        rows[0].table.sheet.name,
        `${listed(codes)} ${codes.length > 1 ? 'are' : 'is'} read as ${reading}. A table "Leave codes" settles what each code credits.`,
      );
  }
}
