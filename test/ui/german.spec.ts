import { expect, type Page } from '@playwright/test';
import { fairclearJson } from '../support/cli.ts';
import { button, chooseFiles, expectAccessible, select, test } from './app.ts';
import { fortnightCityCase } from './cities.ts';
import { write } from './files.ts';

/** Text that runs out of its box or is hidden by it, and any part of the page that scrolls sideways. */
function findMisfits() {
  const misfits = new Set<string>();
  const isWider = (box: Element) => box.scrollWidth > box.clientWidth + 1;
  const isShown = (element: Element) => element.checkVisibility() && !element.closest('.unseen');
  // A user's own path or name may be of any length, so it is shortened, and whole in its tooltip.
  const hasTooltip = (element: Element) => element.getAttribute('title') === element.textContent;

  for (const box of document.querySelectorAll('html, body *')) {
    const scrolls = box === document.documentElement || getComputedStyle(box).overflowX === 'auto';
    if (scrolls && isWider(box)) misfits.add(`Scrolls sideways: ${box.cloneNode().outerHTML}`);
  }

  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (texts.nextNode()) {
    const { parentElement, textContent } = texts.currentNode;
    if (!textContent?.trim() || !isShown(parentElement!) || hasTooltip(parentElement!)) continue;
    range.selectNode(texts.currentNode);
    const text = range.getBoundingClientRect();
    if (text.width === 0) continue;
    for (let box = parentElement; box; box = box.parentElement) {
      const { display, overflowX, overflowY } = getComputedStyle(box);
      if (overflowX === 'auto') break;
      if (display === 'contents' || (display === 'inline' && !box.matches('svg'))) continue;
      const { left, right, top, bottom } = box.getBoundingClientRect();
      // A line's letters may be taller than the line, by a few pixels.
      const isCutShort = overflowY === 'hidden' && (text.top < top - 4 || text.bottom > bottom + 4);
      if (text.left < left - 1 || text.right > right + 1 || isCutShort) misfits.add(`Cut off: ${textContent.trim()}`);
      if (box.matches('dialog')) break;
    }
  }

  // A field's text is no node of the page, so it is measured.
  const ruler = document.createElement('canvas').getContext('2d')!;
  for (const field of document.querySelectorAll<HTMLSelectElement | HTMLInputElement>('select, input[placeholder]')) {
    if (!isShown(field)) continue;
    const text = 'options' in field ? (field.selectedOptions[0]?.text ?? '') : field.placeholder;
    const { fontWeight, fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(field);
    ruler.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    const room = field.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
    if (ruler.measureText(text).width > room + 1) misfits.add(`Cut off in a field: ${text}`);
  }
  return [...misfits];
}

/** Opens every fold, those inside others too, and checks what is then shown. */
async function expectFitting(page: Page, name: string, within = page.getByRole('main')) {
  const closed = within.locator('details:not([open]) > summary');
  const working = page.locator('[aria-busy=true], [role=progressbar], progress');
  await expect(working).toHaveCount(0);
  while ((await closed.count()) > 0) {
    await closed.first().click();
    await expect(working).toHaveCount(0);
  }
  await test.step(name, () => expectAccessible(page));
  expect.soft(await page.evaluate(findMisfits), name).toEqual([]);
}

test('every screen fits a small window in German', async ({ page, launch, folder }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  const { path } = fortnightCityCase(folder);
  // These terms outdate the first run, so the window makes a second, and the two are shown side by side.
  fairclearJson(['shortfall', '--case', path, '--hourly-floor', '20']);
  fairclearJson(['compare', '--case', path, '--at', '2026-04-13']);
  await launch(path);
  await select(page, 'Language').selectOption('de');
  await expect(page.locator('html')).toHaveAttribute('lang', /^de/);

  const questions = page.getByRole('navigation').getByRole('button');
  await expect(questions).toHaveCount(9);
  for (const question of await questions.all()) {
    await question.click();
    await expect(question).toHaveAttribute('aria-current', 'page');
    await expectFitting(page, await question.innerText());
  }

  // Documents is the last question, and its first tab has been seen.
  const [, ...tabs] = await page.getByRole('tablist').first().getByRole('tab').all();
  expect(tabs.length).toBeGreaterThan(0);
  for (const tab of tabs) {
    await tab.click();
    await expectFitting(page, await tab.innerText());
  }

  const expectFittingDialog = async (opener: string) => {
    await button(page, opener).click();
    await expectFitting(page, opener, page.getByRole('dialog'));
    await page.keyboard.press('Escape');
  };
  await expectFittingDialog('Einstellungen');

  await questions.first().click();
  for (const opener of ['Lieferung 1 umbenennen', 'Lieferung 1 entfernen', 'Passphrase setzen'])
    await expectFittingDialog(opener);
  for (const tab of (await page.getByRole('tab').all()).slice(1)) {
    await tab.click();
    await expectFitting(page, await tab.innerText());
  }
  const rows = ['Kurier;Abholung;Zustellung;Vergütung;Zuschlag', 'K1;03/04/2026 17:10;03/04/2026 17:35;6,50;1,00'];
  await chooseFiles(page, [write(folder, 'touren.csv', rows)], 'Dateien hinzufügen');
  await expect(button(page, 'Als Verdienst zählen')).toBeVisible();
  await expectFitting(page, 'Files to import');
  await button(page, 'Verwerfen').click();

  await button(page, 'Fall schließen').click();
  await expect(page.getByRole('heading', { level: 1, name: 'Fairclear' })).toBeVisible();
  await expectFitting(page, 'Start');
});
