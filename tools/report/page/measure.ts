import type { Interval, Sample, Statistics, Summary } from "./data";
import { capitalised, decimalsOf, duration, interval, number } from "./format";

/** How the values of one unit are written. */
export class Unit {
  readonly isTime: boolean;

  constructor(readonly symbol = "") {
    this.isTime = symbol === "s";
  }

  /** Under a heading that gives the unit. A time still has its own, as that depends on its length. */
  cell(value: number | null | undefined, grain = 60): string {
    return this.isTime ? duration(value, grain) : number(value, Math.max(1, decimalsOf(grain)));
  }

  cells(range: Interval, grain: number): string {
    return interval(range, (end) => this.cell(end, grain));
  }

  heading(name: string): string {
    return this.isTime || !this.symbol ? name : `${name} (${this.symbol})`;
  }

  amount(value: number | null | undefined, grain = 60): string {
    const gap = this.symbol === "%" ? "" : " ";
    return this.cell(value, grain) + (this.isTime || !this.symbol ? "" : gap + this.symbol);
  }
}

export const time = new Unit("s");
export const plain = new Unit();

/** The column of runs.csv that the study is about. */
export class Measure extends Unit {
  /** As within a sentence, and as at its start. */
  readonly name: string;
  readonly title: string;
  readonly isMakespan: boolean;
  readonly moreIsBetter: boolean;
  /** What the case with the best mean is called. */
  readonly best: "fastest" | "best";
  private readonly column: string;

  constructor({ measure }: Summary) {
    super(measure.unit);
    this.column = measure.column;
    this.name = measure.name;
    this.title = capitalised(measure.name);
    this.isMakespan = measure.column === "makespan_s";
    this.moreIsBetter = measure.better === "more";
    this.best = /^(makespan|vessel_turnaround|vessel_berth_time)_s$/.test(measure.column)
      ? "fastest"
      : "best";
  }

  of(sample: Sample): Statistics {
    return (sample as unknown as Partial<Record<string, Statistics>>)[this.column] ?? sample.makespan_s;
  }

  /** The lower, the better. */
  score(sample: Sample): number {
    return (this.moreIsBetter ? -1 : 1) * this.of(sample).mean;
  }
}
