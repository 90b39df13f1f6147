/** Text in rows, which the terminal, the page and the manual each lay out in their own way. */
export interface Table {
  title: string;
  columns: string[];
  rows: string[][];
  notes: string[];
}

/** A column's heading, and its cell for an item. */
export type Columns<Item> = Record<string, (item: Item) => string>;

/** A row for each item. A column with nothing in it is left out. */
export function tableOf<Item>(
  title: string,
  items: Item[],
  cells: Columns<Item>,
  notes: string[] = [],
): Table {
  const columns = Object.keys(cells).filter((column) =>
    items.some((item) => !/^–?$/.test(cells[column](item))),
  );
  return {
    title,
    columns,
    rows: items.map((item) => columns.map((column) => cells[column](item))),
    notes,
  };
}

/** Columns of figures line up on the right. */
export function isNumeric({ rows }: Table, column: number): boolean {
  return rows.every((row) => /^[≈±]?[\d.,–]+[×%]?( \([\d.,–]+\))?$/.test(row[column]));
}
