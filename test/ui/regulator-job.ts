import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { fairclear } from '../support/cli.ts';
import { auditFinished, goTo, pdfLetters } from '../support/window.ts';
import { button, cellsOf, expectAccessible, importChosen, region } from './app.ts';
import type { Dialogs } from './dialogs.ts';

/** The same city three months later, with a dispatcher that prefers nobody. */
function nextQuarter(folder: string) {
  const { status, stderr } = fairclear([
    'simulate',
    '--out',
    folder,
    '--drivers',
    '150',
    '--days',
    '4',
    '--dispatch-bias',
    '0',
  ]);
  expect(status, stderr).toBe(0);
  return ['trips', 'shifts', 'offers', 'positions'].map((role) => {
    const path = join(folder, `${role}.csv`);
    const text = readFileSync(path, 'utf8').replaceAll('2026-04-', '2026-07-');
    writeFileSync(path, text.startsWith('trip_id') ? text.replace(/\n(?=.)/g, '\nQ2') : text);
    return path;
  });
}

/** The regulator's job, from the open case of `wholeCityCase`: a remedy, an order, and a later delivery judged. */
export async function orderARemedyAndJudgeIt(page: Page, folder: string, { choose, save }: Dialogs) {
  await goTo(page, 'What would fair dispatch do?');
  await expect(region(page, 'Finding')).toContainText('No target was set');
  await page.getByLabel(/^Target/).fill('8');
  await page.getByLabel(/^Target/).press('Enter');
  await expect(region(page, 'Finding')).toContainText('a target of 8% is to drop the preference', { timeout: 200_000 });
  await auditFinished(page);
  await expectAccessible(page);

  await button(page, 'Draft an order').click();
  await page.getByLabel('Made under which law').fill('Ordinance 7');
  await page.getByLabel('Change the rule by').fill('2026-05-01');
  const order = await pdfLetters(await save(button(page, 'Save the order')));
  expect(order).toMatch(/Ordinance7.*By1May2026,theplatformshallstop.*atmost8%less/);
  const shares = await save(button(page, 'Save the confidential table'));
  expect(String(shares)).toMatch(/for_dispatch.*\r\n.*,female,/);
  await expectAccessible(page);

  await goTo(page, 'Your files');
  await choose(nextQuarter(join(folder, 'next')), /^Add files/);
  await importChosen(page);
  await goTo(page, 'What changed?');
  await auditFinished(page);
  // Four days of so few drivers leave the gap's range on both sides of the target.
  await expect(region(page, /cannot show whether the target is met/)).toBeVisible();
  await expect(cellsOf(region(page, /^Each delivery/), /July/).last()).toHaveText('Cannot tell');
  await expectAccessible(page);
  await goTo(page, 'Why?');
  await expect(region(page, 'Finding')).toContainText('The periods differ');
  await expect(region(page, /period by period/)).toBeVisible();
  await expect(region(page, /^What makes up the gap/)).toBeHidden();
}
