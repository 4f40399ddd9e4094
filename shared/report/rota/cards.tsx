/** One shift, and one open place, as a rota shows them. */
import type { VNode } from 'preact';
import { isPinned } from '../../check/rule.js';
import type { OpenPlace } from '../../explain/open-places.js';
import { colourOf, JOB_COLOURS, jobName, mainJobOf, namedShiftFor, nameOf } from '../../explain/rota.js';
import { Company, type Person } from '../../model/company.js';
import { Calendar } from '../../model/time/calendar.js';
import { formatClock } from '../../model/time/time-text.js';
import type { Minutes } from '../../model/units.js';
import { clockSpan, isBreak, jobsIn, type WorkedShift } from '../../model/worked-shift.js';
import { timesOf } from './spans.js';

interface ShiftProps {
  company: Company;
  person: Person;
  shift: WorkedShift;
  /** In a job's row, the card names the person. */
  job?: string;
  showsLock?: boolean;
}

export function ShiftCard({ company, person, shift, job, showsLock }: ShiftProps): VNode {
  const { calendar } = company;
  const named = namedShiftFor(shift, person, company);
  const jobs = jobsIn(shift);
  const heading = job === undefined ? named?.id : nameOf(person);
  const details = shift.blocks.filter((block) =>
    isBreak(block) ? job === undefined : jobs.length > 1 && (job ?? block.job) === block.job,
  );
  return (
    <span class="card" style={{ background: `#${JOB_COLOURS[colourOf(company, job ?? mainJobOf([shift]))]}` }}>
      {heading && <b class="name">{heading} </b>}
      <Times calendar={calendar} from={shift.start} to={shift.end} />
      {job === undefined && (
        <span class={jobs.length > 1 ? 'jobs several' : 'jobs'}>
          {jobs.map((id) => jobName(company, id)).join(', ')}{' '}
        </span>
      )}
      {shift.isStandby && <small>standby </small>}
      {details.map((block) => (
        <small class="block">
          {jobs.length > 1 && job === undefined
            ? formatClock(calendar.clockOf(block.from))
            : timesOf(calendar, block.from, block.to)}{' '}
          {block.job === undefined ? 'break' : jobName(company, block.job)}{' '}
        </small>
      ))}
      {showsLock && (shift.isLocked || isPinned(shift, person)) && (
        <small class="lock">{shift.isLocked ? 'locked' : 'fixed'}</small>
      )}
    </span>
  );
}

export function PlaceCard({ company, place }: { company: Company; place: OpenPlace }): VNode {
  const { job, from, to, people, shift, isRequired } = place;
  return (
    <span class={isRequired ? 'card vacant required' : 'card vacant'}>
      <b class="name">
        {shift ?? 'Open'}
        {people > 1 && ` × ${people}`}{' '}
      </b>
      <Times calendar={company.calendar} from={from} to={to} />
      <span class="jobs">{jobName(company, company.instance.jobs[job].id)} </span>
      {isRequired && <small>required</small>}
    </span>
  );
}

/** A narrow cell breaks them after the dash. */
function Times({ calendar, from, to }: { calendar: Calendar; from: Minutes; to: Minutes }): VNode {
  const [start, end] = clockSpan(calendar, from, to).split('-');
  return (
    <span class="times">
      {start}–<wbr />
      {end}{' '}
    </span>
  );
}
