/** The report in a real browser. Without Chromium these are skipped, except in CI. */
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { CHROMIUM, launchBrowser } from '../../scripts/browser.js';
import { generateCompany } from '../../shared/generate/company.js';
import { describeGap, formatNumber } from '../../shared/model/phrases.js';
import { exportFiles } from '../../shared/report/output.js';
import { validateInstance } from '../../shared/validate/instance.js';
import { scratchFolder } from '../support/command.js';
import { solveHere } from '../support/solve-here.js';

const file = scratchFolder();
const HOSTILE = '</script><img src=x onerror="document.title=1">';

describe.skipIf(!CHROMIUM && !process.env.CI)('report.html', () => {
  let browser, page, schedule;
  const trouble = [];

  beforeAll(async () => {
    const text = JSON.stringify(generateCompany({ employees: 20, days: 9 }).instance);
    const instance = { ...JSON.parse(text.replace(/"(person-01|job-1)"/g, JSON.stringify(HOSTILE))), name: HOSTILE };
    schedule = await solveHere(instance, { steps: 60_000, parts: 2 });
    const files = await exportFiles(validateInstance(instance).company, schedule, ['html']);
    browser = await launchBrowser();
    page = await browser.newPage();
    page.on('console', (message) => trouble.push(message.text()));
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('request', (request) => request.url().endsWith('/report.html') || trouble.push(request.url()));
    await page.goto(pathToFileURL(file('report.html', files.get('report.html'))).href);
  });
  afterEach(() => expect(trouble).toEqual([]));
  afterAll(() => browser?.close());

  test("shows the cost, the proven gap and the parts, and users' text as text", async () => {
    const text = await page.innerText('body');
    for (const words of [
      formatNumber(schedule.cost.total),
      describeGap(schedule.gapPercent),
      'cut into 2 parts',
      HOSTILE,
    ])
      expect(text).toContain(words);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.innerText('#cover [role=status]')).toMatch(/hours wanted/);
  });

  test.each([1200, 360])('at %i pixels it fits, and has no serious fault of accessibility', async (width) => {
    await page.setViewportSize({ width, height: 800 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
    await page.evaluate(axe.source);
    const { violations, passes } = await page.evaluate('axe.run({ resultTypes: ["violations"], preload: false })');
    expect(passes.length).toBeGreaterThan(10);
    expect(
      violations
        .filter(({ impact }) => ['serious', 'critical'].includes(impact))
        .map(({ id, nodes }) => `${id} ${nodes[0].html}`),
    ).toEqual([]);
  });

  test('by keyboard, a cell of the heat map leads to its gaps and their reasons', async () => {
    const cell = page.locator('.heat button').first();
    const [, job, day] = /on (.*), (.*)/.exec(await cell.getAttribute('aria-label'));
    await cell.press('Enter');
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    expect(await page.innerText('details[open] summary')).toContain(`${job}, ${day}`);
    expect(await page.locator('details[open] li').count()).toBeGreaterThan(0);
  });

  test("the timeline is searched and filtered, and leads to a person's week, which prints alone", async () => {
    const monday = schedule.shifts.filter(({ start }) => start.startsWith('2027-03-01'));
    const rows = page.locator('.timeline tbody tr');
    expect(await rows.count()).toBe(monday.length);
    await page.locator('#shifts').getByLabel('Job').first().selectOption('job-2');
    expect(await rows.count()).toBe(monday.filter(({ blocks }) => blocks.some(({ job }) => job === 'job-2')).length);
    await page.locator('#shifts').getByLabel('Job').first().selectOption('All jobs');
    const { employee, start } = monday.at(-1);
    await page.locator('#shifts').getByLabel('Search').fill(employee.toUpperCase());
    await rows.getByRole('button').press('Enter');
    await page.evaluate('window.print = () => {}');
    await page.getByRole('button', { name: 'Print this week' }).press('Enter');
    await page.emulateMedia({ media: 'print' });
    const paper = await page.innerText('body');
    expect(paper).toMatch(new RegExp(`^${employee} .*Mon 2027-03-01\\s+${start.slice(11, 16)}`, 's'));
    expect(paper).not.toContain('Cost');
  });
});
