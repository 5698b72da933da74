import { monthNames, monthOfNoYear, placeAmong, weekdayNames } from './date.js';
import { rankedType } from './text.js';
import type { Type } from './type.js';

// Columns of the names of months or weekdays, which go by the calendar.

const placeOf = (names: readonly string[], text: string) =>
  text.length > 10 ? -1 : placeAmong(names, text.toLowerCase().replace(/\.$/, ''));

const months: Type = {
  name: 'date',
  read(text) {
    const place = placeOf(monthNames, text);
    return place < 0 ? undefined : monthOfNoYear(place);
  },
};

const weekdays = rankedType((text) => placeOf(weekdayNames, text));

/** Months can be formatted as dates. A weekday is only a place in the week. */
export const calendarTypes: readonly Type[] = [months, weekdays];
