import { wordsOf } from '../syntax/advice.js';
import { TrestleError } from '../syntax/diagnostic.js';
import { methods } from '../syntax/habits.js';

/** Makes the methods of other libraries' tables say what to write. They stay out of the types. */
export function refuseForeignMethods(prototype: object): void {
  for (const habit of methods) {
    for (const name of wordsOf(habit)) {
      const value = () => {
        throw new TrestleError({ message: `a Table has no "${name}"`, hint: `for each row, write: ${habit[1]}` });
      };
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
    }
  }
}
