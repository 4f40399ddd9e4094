/** Somebody who leaves and comes back has a row of Employees for each time of employment. */
import type { Item } from './column.js';
import type { TableFormat } from './table-format.js';

const withoutDates = (person: Item): string => JSON.stringify({ ...person, employed: undefined });

/** Rows with one id that differ in anything else stay apart, and are refused as any two people with one id are. */
export const withSpells = (format: TableFormat): TableFormat => ({
  ...format,
  read(table, draft) {
    format.read(table, draft);
    const people = new Map<unknown, Item>();
    draft.document.employees = draft.list('employees').filter((person) => {
      const first = people.get(person.id);
      if (!first) people.set(person.id, person);
      if (!first?.employed || !person.employed || withoutDates(first) !== withoutDates(person)) return true;
      first.employed = [first.employed, person.employed].flat();
      return false;
    });
  },
  write({ instance, calendar }, isTemplate) {
    const employees = instance.employees.flatMap((person) => {
      const spells = [person.employed ?? {}].flat();
      const isAlways = spells.some(({ from, to }) => from === undefined && to === undefined);
      return (isAlways ? [undefined] : spells).map((employed) => ({ ...person, employed }));
    });
    return format.write({ instance: { ...instance, employees }, calendar }, isTemplate);
  },
});
