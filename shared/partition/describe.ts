import { sum } from '../model/arithmetic.js';
import { relaxAssignment } from './first-cut/relaxed-assignment.js';
import { AMPLY_COVERED, type Workforce } from './first-cut/workforce.js';
import { membersOf, type Partition } from './partition.js';

export interface PartFigures {
  employees: number;
  /** A job that is shared out counts in each of its parts. */
  jobs: number;
  /** The hours that its people can work, over the hours that its jobs want. Null when they want none. */
  coverage: number | null;
  /** The coverage ratio of its worst job, with each person shared among their jobs in the part. */
  lowestCoverage: number | null;
  /** Its people's qualifications for jobs of other parts. */
  qualificationsCut: number;
}

export interface PartitionFigures {
  parts: PartFigures[];
  qualifications: number;
  qualificationsCut: number;
}

export function describePartition(workforce: Workforce, partition: Partition): PartitionFigures {
  const { jobOfSkill, employeeOfSkill, firstSkill, capacity, totalWanted } = workforce;
  const { partOfEmployee, partOfJob, homeJob, count } = partition;
  const shares = Float64Array.from(jobOfSkill, (job, skill) => {
    const employee = employeeOfSkill[skill];
    return Number(partOfJob[job] === partOfEmployee[employee] || homeJob[employee] === job);
  });
  const ratios = relaxAssignment(workforce, shares);
  const supplyOf = (skill: number): number => shares[skill] * capacity[employeeOfSkill[skill]];
  const supplies = workforce.skillsFor.map((skills) => sum(skills.map(supplyOf)));

  const jobsIn = membersOf(partOfJob, count);
  const parts = membersOf(partOfEmployee, count).map((people, part): PartFigures => {
    const jobs = new Set(jobsIn[part]);
    let wanted = sum(jobsIn[part].map((job) => (supplies[job] > 0 ? 0 : totalWanted[job])));
    let qualificationsCut = 0;
    for (const employee of people) {
      for (let skill = firstSkill[employee]; skill < firstSkill[employee + 1]; skill++) {
        const job = jobOfSkill[skill];
        if (shares[skill] === 0) qualificationsCut++;
        else jobs.add(job);
        if (supplies[job] > 0) wanted += (totalWanted[job] * supplyOf(skill)) / supplies[job];
      }
    }
    const lowest = [...jobs].reduce((least, job) => Math.min(least, ratios[job]), AMPLY_COVERED);
    return {
      employees: people.length,
      jobs: jobs.size,
      coverage: wanted > 0 ? sum(people.map((employee) => capacity[employee])) / wanted : null,
      lowestCoverage: wanted > 0 ? lowest : null,
      qualificationsCut,
    };
  });
  return {
    parts,
    qualifications: jobOfSkill.length,
    qualificationsCut: sum(parts.map((part) => part.qualificationsCut)),
  };
}
