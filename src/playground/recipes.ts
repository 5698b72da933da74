/** What people most often want, written for the columns of the first example. */
export const recipes: readonly (readonly [purpose: string, spec: string])[] = [
  ['Group, with subtotals', 'group: Region\ncolumn Qty { total: sum }'],
  ['One row for each value', 'per: Region\ncolumn Units = sum(Qty)'],
  ['Compute; brackets allow spaces', 'column [Net sales] = Qty * Price'],
  ['Keep some rows', 'filter: Qty > 20 and Region != West'],
  ['The top five', 'sort: Qty desc\nrows: 5'],
  ['Pick and rename', 'columns: Product, Qty as Units'],
  ['Format numbers', 'column Price { format: "${:,.2f}" }'],
  ['Highlight', 'row where Qty < 20 { color: red }'],
  ['Cross-tabulate', 'per: Product; pivot: Region\ncolumn Units = sum(Qty)'],
  ['By month', 'column Month = format(Date, "%Y-%m")\ngroup: Month'],
];
