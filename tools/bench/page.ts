/** The report in Chromium. Each time runs until the browser has painted the frame after the work. */
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { readInstanceFile } from '../../cli/files.js';
import { indices, sum } from '../../shared/model/arithmetic.js';
import { launchBrowser } from '../browser.js';
import { median } from './figures.js';
import { CLI, measureSolve, type Report } from './measure.js';
import type { Subject } from './subjects.js';

export const PAGE_COLUMNS = ['Report', 'Shifts shown', 'Opens in, ms', 'A swap, ms', 'The slowest swap', 'Offers, ms'];

const [OPENINGS, SWAPS] = [3, 15];
/** The page draws its charts once changes pause, and a manager's changes do. */
const PAUSE = 700;
const PAINTED = 'new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))';
const SHIFTS = '#rota .slot[draggable=true]';

/** Of a company with sites, it times the report of the first. Without a schedule, it solves one roughly. */
export async function benchPage(
  { name, path }: Subject,
  schedule: string | undefined,
  folder: string,
  report: Report,
): Promise<void> {
  const { companies, stated } = await readInstanceFile(path);
  const personDays = sum(companies.map(({ people, calendar }) => people.size * calendar.days));
  if (schedule === undefined) measureSolve(path, folder, ['--steps', String(200 * personDays), '--rounds', '0']);
  const site = stated.sites?.at(0)?.id;
  const out = join(folder, 'page');
  const flags = ['--out', out, '--formats', 'html', ...(site === undefined ? [] : ['--site', site])];
  // A schedule that is not legal has a report too.
  spawnSync(process.execPath, [CLI, 'export', path, schedule ?? join(folder, 'schedule.json'), ...flags], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const html = join(out, 'report.html');
  if (!existsSync(html)) throw new Error(`The export of ${name} made no report.`);

  const browser = await launchBrowser();
  try {
    const openings: number[] = [];
    while (openings.length < OPENINGS - 1) {
      const { page, time } = await opened(browser, html);
      openings.push(time);
      await page.close();
    }
    const { page, time } = await opened(browser, html);
    const shown = await page.locator(SHIFTS).count();
    const swaps = await timeSwaps(page, shown);
    const figures = [shown, median([...openings, time]), median(swaps), Math.max(...swaps), await timeOffers(page)];
    report([site === undefined ? name : `${name}, ${site}`, ...figures.map((figure) => figure?.toFixed(0) ?? '-')]);
  } finally {
    await browser.close();
    rmSync(out, { recursive: true, force: true });
  }
}

async function opened(browser: Browser, path: string): Promise<{ page: Page; time: number }> {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  await page.addInitScript(`
    addEventListener('DOMContentLoaded', () => (window.opened = ${PAINTED}));
    addEventListener('keydown', ({ timeStamp }) => (window.shown = ${PAINTED}.then((time) => time - timeStamp)), true);`);
  await page.goto(pathToFileURL(path).href);
  return { page, time: await page.evaluate<number>('opened') };
}

async function timeSwaps(page: Page, shown: number): Promise<number[]> {
  const times: number[] = [];
  for (const swap of indices(SWAPS)) {
    await page.waitForTimeout(PAUSE);
    await page
      .locator(SHIFTS)
      .nth(swap % shown)
      .press('x');
    await page.evaluate('shown');
    await page
      .locator(SHIFTS)
      .nth((swap + (shown >> 1)) % shown)
      .press('v');
    times.push(await page.evaluate<number>('shown'));
  }
  return times;
}

/** Undefined if no place is open. */
async function timeOffers(page: Page): Promise<number | undefined> {
  await page.locator(SHIFTS).first().press('Delete');
  await page.waitForTimeout(PAUSE);
  const places = page.locator('#rota .open .slot');
  if ((await places.count()) === 0) return undefined;
  await places.first().press('Enter');
  return page.evaluate<number>('shown');
}
