/** The markup that a report and a large company's index page have in common. */
import { rotaStyle, style } from 'report-page';
import { escapeMarkup } from '../formats/markup.js';
import { largest } from '../model/arithmetic.js';
import { costParts, counted, describeSpending, formatNumber } from '../model/phrases.js';
import type { Satisfaction } from '../model/schedule.js';
import { costChart } from './cost-chart.js';
import { type Figures, headlines, type Listing } from './view.js';

/** The page can load nothing and send nothing, whatever is in it. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";
const MOST_ROWS = 300;
/** More are folded away, to keep the first screen free. */
const MOST_OPEN_NOTES = 5;

export type PageSection = [name: string, content: string];

const anchor = (name: string): string => name.toLowerCase().replaceAll(' ', '-');

/** All that comes before `main`. `links` are those that come before the sections' own. */
export function pageTop(
  { title, about, links = [] }: { title: string; about: string; links?: [href: string, name: string][] },
  sections: readonly PageSection[],
): string {
  const all = [...links, ...sections.map(([name]) => [`#${anchor(name)}`, name])];
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}"><link rel="icon" href="data:,">
<title>${escapeMarkup(title)}, ${about}</title><style id="rota-style">${rotaStyle}</style><style>${style}</style></head><body>
<header><h1>${escapeMarkup(title)} <span>${about}</span></h1>
<nav aria-label="Contents">${all.map(([href, name]) => `<a href="${href}">${name}</a>`).join(' ')}</nav></header>`;
}

export const sectionsMarkup = (sections: readonly PageSection[]): string =>
  sections.map(([name, content]) => `<section id="${anchor(name)}"><h2>${name}</h2>${content}</section>`).join('\n');

export function notesMarkup(warnings: readonly string[]): string {
  if (warnings.length === 0) return '';
  return `<details class="notes"${warnings.length > MOST_OPEN_NOTES ? '' : ' open'}><summary>${counted(warnings.length, 'note')} on the input or the run</summary>${items(warnings)}</details>`;
}

const items = (texts: readonly string[]): string =>
  `<ul>${texts.map((text) => `<li>${escapeMarkup(text)}</li>`).join('')}</ul>`;

export function list(heading: string, texts: readonly string[]): string {
  return texts.length === 0 ? '' : `<h3>${heading}</h3>${items(texts)}`;
}

function bars(caption: string, values: readonly (readonly [name: string, value: number])[]): string {
  const most = largest(values.map(([, value]) => value)) || 1;
  const rows = values.map(
    ([name, value]) =>
      `<tr><th scope="row">${name}</th><td class="number">${formatNumber(value)}</td><td class="wide"><div class="bar" style="width:${((100 * value) / most).toFixed(1)}%"></div></td></tr>`,
  );
  return `<table class="bars"><caption>${caption}</caption>${rows.join('')}</table>`;
}

export function costSection(schedule: Figures): string {
  const cards = headlines(schedule).map(
    ([name, value, remark]) =>
      `<div><dt>${name}</dt><dd>${formatNumber(value)}</dd>${remark ? `<dd class="remark">${escapeMarkup(remark)}</dd>` : ''}</div>`,
  );
  return `<dl class="cards">${cards.join('')}</dl>${bars("The cost's parts", costParts(schedule.cost))}`;
}

export function satisfactionSections(schedule: Figures): PageSection[] {
  const { satisfaction } = schedule;
  return satisfaction?.employees.length ? [['Satisfaction', satisfactionMarkup(schedule, satisfaction)]] : [];
}

function satisfactionMarkup(schedule: Figures, { mean, min, spread, employees }: Satisfaction): string {
  const bands = ['0 to 0.2', '0.2 to 0.4', '0.4 to 0.6', '0.6 to 0.8', '0.8 to below 1', '1'];
  const counts = bands.map(
    (band, index) =>
      [band, employees.filter(({ satisfaction }) => Math.floor(5 * satisfaction) === index).length] as const,
  );
  return `<p>1 is the best that a person's own rules allow. The least is ${formatNumber(min)}, and the standard deviation ${formatNumber(spread)}.
The mean is ${formatNumber(mean)}, against ${describeSpending(schedule)}.</p>${bars('People by their satisfaction', counts)}`;
}

export function listingTable({ name, headers, rows }: Listing): string {
  const cell = (value: string | number = ''): string =>
    typeof value === 'number' ? `<td class="number">${formatNumber(value)}</td>` : `<td>${escapeMarkup(value)}</td>`;
  const body = rows.slice(0, MOST_ROWS).map((row) => `<tr>${row.map((value) => cell(value)).join('')}</tr>`);
  const rest =
    rows.length > MOST_ROWS
      ? `<p>These are the first ${MOST_ROWS} of ${formatNumber(rows.length)}. schedule.xlsx has them all.</p>`
      : '';
  return `<div class="scroll tall" tabindex="0" role="group" aria-label="${name}"><table><tr>${headers.map((header) => `<th scope="col">${header}</th>`).join('')}</tr>${body.join('')}</table></div>${rest}`;
}

export function runSection({ run, bound, cost }: Figures): string {
  if (!run) return '<p>This schedule was edited, or its instance has changed, so there is no run to show.</p>';
  const { partSizes, partition, rounds, rawCost, trace } = run;
  const cut =
    partSizes.length > 1
      ? `The company was cut into ${counted(partSizes.length, 'part')} by the ${partition} method.`
      : 'The company was solved as one part.';
  const parts = bars(
    'Employees in each part of the first cut',
    partSizes.map((size, part) => [`Part ${part + 1}`, size]),
  );
  return `<p>${cut} The first schedule cost ${formatNumber(rawCost)}, and after ${counted(rounds, 'round')} the best cost ${formatNumber(cost.total)}.</p>
<div class="scroll" tabindex="0" role="group" aria-label="Cost against time"><div class="chart">${costChart('The best cost so far, against time', [{ name: 'cost', points: trace }], bound)}</div></div>
<div class="scroll tall" tabindex="0" role="group" aria-label="Parts">${parts}</div>`;
}
