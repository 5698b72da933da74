import type { Place } from '../../syntax/source.js';

export interface ColumnReference {
  readonly name: string;
  /** Written without quotes or brackets, so that it could also be a position or a keyword. */
  readonly bare: boolean;
  /** Which of the columns that share the name, from 0. Only a program's list of columns can say. */
  readonly nth?: number | undefined;
  readonly place: Place;
}

/** From 1, or negative from the end; 0 if the reference is a name. */
export const positionOf = ({ name, bare }: ColumnReference): number =>
  bare && /^-?\d+$/.test(name) ? Number(name) : 0;

/** From 1 and inclusive; negative from the end. */
export interface RowRange {
  readonly from: number;
  readonly to: number;
}
