import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { goTo } from '../support/window.ts';
import { button, cellsOf, chooseFiles, expectAccessible, importChosen, newCase, openTab, region, test } from './app.ts';
import { cityCase } from './cities.ts';
import { cleanTrips, DRIVERS, write } from './files.ts';

test('says who is unmatched, renames a group, and says why a replay shows nothing', async ({
  page,
  launch,
  folder,
}) => {
  const listed = DRIVERS.slice(1).map(({ id, woman }) => `${id},${woman ? 'code 2' : 'men'}`);
  await launch();
  await newCase(page);
  await chooseFiles(page, [cleanTrips(folder), write(folder, 'list.csv', ['driver_id,gender', ...listed, '099,men'])]);
  await importChosen(page);

  await button(page, 'See the checks').click();
  await button(page, /^Show who: Drivers with work/).click();
  await expect(page.getByRole('dialog').getByRole('cell')).toHaveText(['001']);
  await expectAccessible(page);
  await button(page, 'Done').click();
  await button(page, /^Show who: .* no work/).click();
  await expect(page.getByRole('dialog').getByRole('cell')).toHaveText(['099']);
  await button(page, 'Done').click();

  await openTab(page, 'Groups');
  await page.getByRole('checkbox', { name: 'code 2' }).check();
  await button(page, 'Rename ticked value').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('women');
  await button(page, 'Rename').click();
  await expect(cellsOf(page, 'women')).toHaveText(['6']);
  await goTo(page, 'Is there a gap?');
  await button(page, 'By gender').click();
  await expect(region(page, 'Finding')).toContainText(/women/i);

  await goTo(page, 'What would fair dispatch do?');
  await expect(region(page, 'Finding')).toContainText(/places|only some|part of/);
  await expect(page.getByRole('img', { name: /as simulated/ })).toHaveCount(0);
});

test('offers nothing that would change a read-only case', async ({ page, launch, folder }) => {
  const { path } = cityCase(folder);
  mkdirSync(join(folder, 'cases'));
  renameSync(path, join(folder, 'cases', 'City.fairclear'));
  await launch();
  await expect(button(page, /^City/)).toBeVisible();
  await expectAccessible(page);
  // No file is read-only to root, so the page is told that this one is.
  await page.evaluate(() => {
    const { call } = window.fairclear;
    window.fairclear.call = async (request) => {
      const outcome = await call(request);
      return request.name === 'openCase' ? { value: { ...outcome.value, readOnly: true } } : outcome;
    };
  });
  await button(page, /^City/).click();
  await expect(region(page, 'Finding')).toBeVisible();
  await expect(page.getByText('This case is read-only')).toBeVisible();
  await goTo(page, 'Your files');
  await expect(button(page, 'Add files')).toBeDisabled();
  await expect(button(page, 'Remove trips.csv')).toBeDisabled();
  await goTo(page, 'What would fair dispatch do?');
  await expect(page.getByText('open a copy of this case')).toBeVisible();
  await expectAccessible(page);
});

test('says how to get past one bad file in a folder', async ({ page, launch, folder }) => {
  const members = join(folder, 'members');
  mkdirSync(members);
  cleanTrips(members);
  write(members, 'cut short.zip', Uint8Array.of(0x50, 0x4b, 3, 4, 20, 0, 0, 0));
  await launch();
  await newCase(page);
  await chooseFiles(page, [members], 'Choose a folder');
  await expect(page.getByRole('alert')).toContainText(/cut short\.zip.*A folder is imported whole/s);
});
