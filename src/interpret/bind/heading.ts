import { quote } from '../../syntax/diagnostic.js';

/** The position of the row numbers, which are in no row's cells. */
export const ROW_NUMBERS = -1;

/** What a column is called, and where it stands. */
export interface Heading {
  readonly position: number;
  readonly name: string;
  /** From `columns: name as Label`. */
  readonly label?: string | undefined;
  readonly role: 'data' | 'index';
  /** From a delimiter's colons. */
  readonly align?: 'left' | 'center' | 'right' | undefined;
}

/** For messages. */
export const columnTitle = ({ name, position }: Heading): string =>
  name === '' ? `column ${position + 1}` : `column ${quote(name)}`;
