const MIB = 2 ** 20;
const GIB = 2 ** 30;

/** Input past one of these is refused. docs/columns.md lists them. */
export const LIMITS = {
  lineCharacters: 1_000_000,
  columns: 2000,
  fileBytes: 32 * GIB,
  unpackedBytes: 32 * GIB,
  /** Real logs pack 3 to 30 times. The ratio is checked once `smallUnpackedBytes` have come out. */
  packingRatio: 200,
  smallUnpackedBytes: 32 * MIB,
  /** For what cannot be streamed: a workbook's distinct texts, a Parquet page, and a zip or Parquet file in an archive. */
  inMemoryBytes: 400 * MIB,
  sheetCells: 200_000_000,
  /** One page of each column is in memory at a time. */
  parquetPageCells: 120_000_000,
  files: 100_000,
  nestedArchives: 3,
  /** For rosters and other tables that are read whole. */
  wholeTableRows: 2_000_000,
  /** A column of trips with more values than this describes the trip, not a group of drivers. */
  attributeValues: 5000,
} as const;
