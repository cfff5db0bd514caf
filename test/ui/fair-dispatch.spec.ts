import { expect, type Page } from '@playwright/test';
import { callEngine, goTo } from '../support/window.ts';
import {
  button,
  cellsOf,
  chooseFiles,
  downloaded,
  expectAccessible,
  importChosen,
  newCase,
  openTab,
  region,
  runReplay,
  select,
  test,
} from './app.ts';
import { cityCase, DRIVERS, roster, write } from './files.ts';

async function savedCase(page: Page) {
  return (await callEngine(page, 'session')).current;
}

/** Cancels once the engine has reported some progress. */
async function cancel(page: Page) {
  await expect(page.getByRole('progressbar')).toHaveAttribute('aria-valuenow', /\d/);
  await button(page, 'Cancel').click();
  await expect(page.getByText('Cancelled. Nothing was changed.')).toBeVisible();
}

test('replays to the command line’s digest, and looks inside a period', async ({ page, launch, folder }) => {
  const { files, result } = cityCase(folder, []);
  await launch();
  await newCase(page);
  await chooseFiles(page, files);
  await importChosen(page);
  await expectAccessible(page);
  await openTab(page, 'Checks');
  await expectAccessible(page);
  await goTo(page, 'Pay gap');
  await button(page, 'By gender').click();
  await button(page, 'Next: Re-clear').click();
  await page.getByText('Advanced: objective and assumptions').click();
  await expectAccessible(page);
  await runReplay(page);

  const ginis = ['logged', 'control', 'fair'].map((world) => result.worlds[world].intra.gini.toFixed(4));
  await expect(cellsOf(region(page, 'Drivers and riders in each world'), 'Gini')).toHaveText(ginis);
  await page.getByText('How far the replay can be trusted').click();
  await expectAccessible(page);

  await openTab(page, 'Inside a period');
  await button(page, 'Next period').click();
  const [{ id }] = (await savedCase(page)).runs;
  const index = Number(await page.getByLabel(/^Period, of/).inputValue()) - 1;
  const { jobs } = await callEngine(page, 'viewPeriod', { runId: id, period: { index } });
  const takers = [jobs[0].logged, jobs[0].control, jobs[0].fair].map((taker) => taker?.driver ?? 'Unserved');
  await expect(page.getByRole('row').nth(1).getByRole('cell')).toContainText(takers);
  await expectAccessible(page);

  await button(page, 'Next: Report').click();
  const exported = await downloaded(page, () => button(page, 'Everything: save JSON').click());
  expect(JSON.parse(String(exported)).digest).toBe(result.digest);
  await button(page, 'Check this run').click();
  await expect(page.getByText('The figures hold')).toBeVisible();
  await expect(page.getByRole('img', { name: /^Page 1 of/ })).toBeVisible();
  await expectAccessible(page);
});

test('reopens a case as it was left, and marks what is out of date', async ({ page, launch, folder }) => {
  const { files } = cityCase(folder);
  const server = await launch();
  await newCase(page, 'Spring audit');
  await chooseFiles(page, files);
  await importChosen(page);
  await goTo(page, 'Pay gap');
  await button(page, 'By origin').click();
  await goTo(page, 'Re-clear');
  await page.getByRole('radio', { name: /^As in the paper/ }).check();
  await runReplay(page);
  const figures = await region(page, 'Drivers and riders in each world').getByRole('cell').allTextContents();
  await goTo(page, 'Report');
  await page.getByLabel('Title').fill('Pay in the spring');
  await expect(page.getByText('All work is saved')).toBeVisible();
  await server.stop();
  await expect(page.getByRole('alert').first()).toContainText('Your saved work is safe');

  await launch();
  await expect(button(page, /^Spring audit/)).toBeVisible();
  await expectAccessible(page);
  await button(page, /^Spring audit/).click();
  await expect(page.getByRole('table', { name: 'Pay an hour online, by origin' })).toBeVisible();
  await goTo(page, 'Report');
  await expect(page.getByLabel('Title')).toHaveValue('Pay in the spring');
  await goTo(page, 'Re-clear');
  await expect(region(page, 'Drivers and riders in each world').getByRole('cell')).toHaveText(figures);
  await expect(page.getByText('This run is out of date')).toHaveCount(0);

  await goTo(page, 'Pay gap');
  await select(page, 'Compare by').selectOption({ label: 'gender' });
  await goTo(page, 'Report');
  await expect(page.getByText('covers the pay gap alone, as the saved runs are out of date')).toBeVisible();
  await goTo(page, 'Re-clear');
  await expect(page.getByText('This run is out of date')).toBeVisible();
  await runReplay(page);
  await openTab(page, 'Saved runs');
  await expect(cellsOf(page, 'Compared by')).toHaveText(['gender', 'origin']);
  await expectAccessible(page);
  await button(page, 'Delete As in the paper, by origin').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(cellsOf(page, 'Compared by')).toHaveText(['gender']);
});

test('cancels a replay and a trade-off, and saves nothing from them', async ({ page, launch }) => {
  await launch();
  await button(page, /^Try the sample/).click();
  await goTo(page, 'Re-clear');
  // Enough work that it cannot end before it is cancelled.
  await page.getByText('Advanced: objective and assumptions').click();
  await page.getByLabel('Tie-break seeds to try').fill('100');
  await select(page, 'Solver').selectOption({ label: 'SDP in every period (slower)' });
  await button(page, 'Run the replay').click();
  await expect(page.getByText(/^About .* left$/)).toBeVisible();
  await goTo(page, 'Pay gap');
  await expect(region(page, 'Finding')).toBeVisible();
  await cancel(page);

  await goTo(page, 'Re-clear');
  await openTab(page, 'Trade-off');
  await button(page, 'Work out the trade-off').click();
  await cancel(page);
  await expect(button(page, 'Work out the trade-off')).toBeEnabled();
  expect(await savedCase(page)).toMatchObject({ runs: [], tradeoff: null });
});

test('draws no conclusion from a replay that matches the log poorly', async ({ page, launch, folder }) => {
  // Each driver's next pickup is 110 km from their last drop-off, so no replay can serve it.
  const rows = DRIVERS.flatMap(({ id, rate }) =>
    [10, 11, 12, 13].map(
      (hour) => `${id},2026-04-03T${hour}:00Z,2026-04-03T${hour}:40Z,${rate},${40 + hour},2,${40 + hour},2.01`,
    ),
  );
  const header = 'driver_id,pickup_at,dropoff_at,pay,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon';
  await launch();
  await newCase(page);
  await chooseFiles(page, [write(folder, 'trips.csv', [header, ...rows]), roster(folder)]);
  await importChosen(page);
  await goTo(page, 'Re-clear');
  await runReplay(page);
  await expect(page.getByRole('alert')).toContainText('no conclusion is drawn');
  await expect(page.getByRole('alert')).toBeInViewport({ ratio: 1 });
  await expect(region(page, 'Finding')).toHaveCount(0);
});
