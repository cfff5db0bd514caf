import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { readPdf, strayText } from '../report/pdf-text.ts';
import { fairclearJson } from '../support/cli.ts';
import { referencePath } from '../support/reference.ts';
import { scratchFolder } from '../support/scratch.ts';

const folder = scratchFolder();

it('gives the driver of the public Uber export a statement that agrees with its known totals', async () => {
  const path = referencePath('data', 'uber', 'one-driver-export.zip');
  const { drivers, owed } = fairclearJson(['shortfall', path, '--hourly-floor', '16', '--statements', folder]);
  const [{ periods, leftOut }] = drivers;
  const total = (name) => periods.reduce((sum, period) => sum + period[name], 0);
  expect(total('pay')).toBeCloseTo(3091.2, 6);
  expect(total('tips')).toBeCloseTo(37, 6);
  // The last trip, just after midnight on Monday 1 February, is later than the last line of the payments.
  expect(leftOut).toMatchObject([{ start: '2021-02-01', reason: 'pay-missing' }]);

  // Each week's hours, straight from the export's own local times.
  const states = unzipSync(readFileSync(path))['Uber Data/10 - Driver Online Offline.csv'];
  const rows = Papa.parse<Record<string, string>>(Buffer.from(states).toString(), {
    header: true,
    skipEmptyLines: true,
  }).data;
  for (const { start, end, hours } of periods) {
    const [from, to] = [Date.parse(start), Date.parse(end) + 86_400_000];
    const inside = rows
      .filter((row) => row.earner_state !== 'offline')
      .map(
        (row) =>
          Math.min(to, Date.parse(row.end_timestamp_local)) - Math.max(from, Date.parse(row.begin_timestamp_local)),
      )
      .filter((length) => length > 0);
    expect(Math.abs(hours / (inside.reduce((sum, length) => sum + length, 0) / 3_600_000) - 1)).toBeLessThan(0.003);
  }

  const statement = await readPdf(readFileSync(join(folder, 'statement-one-driver-export.pdf')));
  expect(owed).toBeGreaterThan(0);
  expect(statement.text).toContain(`by €${owed.toFixed(2)} in all`);
  expect(statement.text).toContain('Pay €3,091.20');
  expect(statement.pages.length).toBeLessThanOrEqual(2);
  expect(await strayText(statement)).toEqual([]);
});
