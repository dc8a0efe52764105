import { type ReplayData, type Report, item } from "./data";
import { choice } from "./dom";
import { capitalised, duration } from "./format";
import { Measure } from "./measure";

export interface TracedRun {
  role: string;
  /** For a list to choose from. */
  name: string;
  data: ReplayData;
}

/** The best, the median and the worst run by the studied measure, or the one run of a replay. */
export function tracedRuns({ summary, replays }: Report): TracedRun[] {
  const measure = new Measure(summary);
  return (summary.replays ?? []).flatMap(({ role, run, makespan_s }) => {
    const data = replays.find((replay) => replay.run === run);
    const name = `${role === "run" ? "Run" : `${capitalised(role)}: run`} ${run}`;
    return data ? { role, data, name: measure.isMakespan ? `${name}, ${duration(makespan_s)}` : name } : [];
  });
}

/** A list of the runs, which starts at the median. */
export class RunChoice {
  readonly element: HTMLElement;
  private index: number;

  constructor(
    private readonly runs: TracedRun[],
    changed: () => void,
  ) {
    this.index = Math.max(
      0,
      runs.findIndex(({ role }) => role === "median"),
    );
    const names = runs.map(({ name }) => name);
    this.element = choice("Run", names, this.index, (index) => {
      this.index = index;
      changed();
    }).element;
  }

  get data(): ReplayData {
    return item(this.runs, this.index).data;
  }
}
