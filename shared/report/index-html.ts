import { escapeMarkup } from '../formats/markup.js';
import { sum } from '../model/arithmetic.js';
import { counted, formatNumber } from '../model/phrases.js';
import {
  costSection,
  listingTable,
  notesMarkup,
  type PageSection,
  pageTop,
  runSection,
  satisfactionSections,
  sectionsMarkup,
} from './html-parts.js';
import { titleOfDays } from './rota/spans.js';
import type { Pieces } from './sections.js';
import { type Listing, listingsOf, notesOf } from './view.js';

/** report.html for a large company: the verdict on the whole, and the way to each section. It has no script. */
export function indexHtml({ head, commons: { calendar }, sections }: Pieces): string {
  const rows = sections.map(({ files, teams, people, cost, openHours }, index) => {
    const links = files.map((name) => `<a href="${name}">${name}</a>`).join('<br>');
    const who = `<details><summary>${counted(people.length, 'employee')}</summary>${escapeMarkup(people.join(', '))}</details>`;
    const figures = [cost, openHours].map((figure) => `<td class="number">${formatNumber(figure)}</td>`).join('');
    return `<tr><th scope="row">${index + 1}</th><td>${links}</td><td>${escapeMarkup(teams.join(', '))}${who}</td>${figures}</tr>`;
  });
  const headers = ['Section', 'Files', 'Who', 'Cost', 'Hours open'].map((name) => `<th scope="col">${name}</th>`);
  const gaps: Listing = {
    name: 'Gaps in required cover',
    headers: ['Job', 'From', 'To', 'People'],
    rows: head.requiredGaps.map(({ job, from, to, people }) => [job, from, to, people]),
  };
  const listings = [...(gaps.rows.length > 0 ? [gaps] : []), ...listingsOf(head, [])];
  const parts: PageSection[] = [
    [
      'Cost',
      `<p class="${head.legal ? 'good' : 'bad'}">${head.legal ? '✓ Legal' : '✗ Not legal'}</p>${costSection(head)}`,
    ],
    [
      'Sections',
      `<p>To find a team or a person, search this page.</p><div class="scroll" tabindex="0" role="group" aria-label="Sections"><table><tr>${headers.join('')}</tr>${rows.join('\n')}</table></div>`,
    ],
    ...satisfactionSections(head),
    ...listings.map((listing): PageSection => [listing.name, listingTable(listing)]),
    ['Run', runSection(head)],
  ];
  const about = [
    titleOfDays(calendar, 0, calendar.days - 1),
    counted(sum(sections.map(({ people }) => people.length)), 'employee'),
    counted(sections.length, 'section'),
  ].join(' · ');
  return `${pageTop({ title: head.name ?? 'Schedule', about }, parts)}
<main>${notesMarkup(notesOf(head))}${sectionsMarkup(parts)}</main></body></html>
`;
}
