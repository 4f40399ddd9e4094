/** Every schedule that comes of two people trading their jobs for a while, wherever both are at work. */
export function exchangesOfJobs(shifts, periodMinutes) {
  const laid = shifts.map(({ start, blocks }) => ({
    first: Date.parse(start) / 60_000 / periodMinutes,
    jobs: blocks.flatMap(({ job, minutes }) => new Array(minutes / periodMinutes).fill(job)),
  }));
  const traded = (own, other, from, to) => {
    const blocks = [];
    own.jobs.forEach((kept, index) => {
      const period = own.first + index;
      const job = (kept && period >= from && period < to && other.jobs[period - other.first]) || kept;
      if (blocks.length > 0 && blocks.at(-1).job === job) blocks.at(-1).minutes += periodMinutes;
      else blocks.push({ ...(job ? { job } : { break: true }), minutes: periodMinutes });
    });
    return blocks;
  };
  const exchanges = [];
  laid.forEach((one, here) =>
    laid.slice(0, here).forEach((other, there) => {
      const end = Math.min(one.first + one.jobs.length, other.first + other.jobs.length);
      for (let from = Math.max(one.first, other.first); from < end; from++) {
        for (let to = from + 1; to <= end; to++) {
          exchanges.push(
            shifts
              .with(here, { ...shifts[here], blocks: traded(one, other, from, to) })
              .with(there, { ...shifts[there], blocks: traded(other, one, from, to) }),
          );
        }
      }
    }),
  );
  return exchanges;
}
