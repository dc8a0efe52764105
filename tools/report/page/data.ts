// What report.cpp and replay_data.cpp embed in the page. docs/results.md describes the summary.

/** An end is null where the runs are too few to say. */
export type Interval = [low: number | null, high: number | null];
export type Percentile = "p5" | "p25" | "p50" | "p75" | "p90" | "p95" | "p99";

export interface Makespan extends Record<Percentile | "mean" | "min" | "max", number> {
  ci95: Interval;
  sd: number | null;
  percentile_ci95: Record<Percentile, Interval>;
}

export interface Deadline {
  deadline_s: number;
  late_runs: number;
  miss_chance: number;
  ci95: Interval;
}

export type Measures = Partial<Record<`${string}_${"s" | "m" | "h" | "kwh"}`, number | null>>;

export interface Machines {
  overall: Measures;
  each: (Measures & { id: string })[];
}

export interface Case {
  label: string;
  values: Record<string, string | number>;
  runs: number;
  makespan_s: Makespan;
  deadline?: Deadline;
  diff_s: number;
  diff_ci95: Interval;
  from_best_s: number;
  from_best_ci95: Interval;
  differs_from_first: boolean;
  differs_from_best: boolean;
  on_time?: number;
  on_time_low?: number | null;
  cost?: number;
  cost_ci95?: Interval;
}

export type Statistic = "min" | "mean" | "max";

export interface Fit {
  form: "linear" | "logarithmic" | "power";
  a: number;
  b: number;
  r2: number | null;
}

export interface Source {
  source: string;
  delay_s: number;
  delay_ci95: Interval;
  variance_share: number | null;
  variance_ci95: Interval;
}

export interface Summary {
  version: string;
  kind: "run" | "replay" | "compare" | "size" | "attribute";
  command: string;
  answer: string;
  scenario: {
    name: string;
    layout: string;
    jobs: number;
    agvs: number;
    policy: string;
    traffic: "zones" | "free";
    crane_queues: boolean;
  };
  runs: number;
  makespan_s: Makespan;
  deadline?: Deadline;
  optimal_runs?: number;
  histogram: { start_s: number; width_s: number; counts: number[] };
  vehicles: Machines;
  quay_cranes: Machines;
  yard_blocks: Machines;
  blocking: { place: string; blocked_s: number }[];
  replays?: { role: string; run: number; makespan_s: number }[];

  keys?: string[];
  cases?: Case[];
  featured_case?: number;
  best_case?: number;
  trends?: { key: string; statistic: Statistic; cases: number[]; fits: Fit[] }[];
  fleet_size?: number | null;
  sizing?: { confidence?: number };

  baseline_s?: number;
  delay_s?: number;
  delay_ci95?: Interval;
  sources?: Source[];
}

/** In metres, with y upwards. */
export type Point = [x: number, y: number];
export type Box = [left: number, bottom: number, right: number, top: number];

export interface Station {
  id: string;
  nodes: number[];
}

/** Places are numbered with the nodes first, and then the edges. */
export interface SiteData {
  bounds: Box;
  water: Box | null;
  nodes: [id: string, at: Point][];
  edges: [id: string, from: number, to: number, length: number, via: Point[]][];
  quay_cranes: (Station & { box: Box })[];
  yard_blocks: (Station & { box: Box })[];
  chargers: Station[];
  parking: number[];
}

export interface Equipment {
  length_m: number;
  speed_m_s: number;
  /** The places that take a vehicle whole. */
  roomy_places: number[];
  /** By yard block. */
  gantry_cranes: number[];
}

export type JobData = [id: string, isLoad: 0 | 1, quayCrane: number, yardBlock: number];

/** Stays and spells are packed: see replay/unpack.ts. */
export interface ReplayData {
  run: number;
  makespan_ms: number;
  /** Less than the makespan if the replay is cut short. */
  until_ms: number;
  vehicles: { name: string; stays: string; spells: string }[];
  /** The quay cranes, and then each block's gantry cranes. */
  cranes: string[];
  jobs: JobData[];
  words: string[];
}

export interface Report {
  summary: Summary;
  ranked_runs: [rank: number, makespan: number, normalScore: number][];
  /** Unless it is `whole`, the YAML stops before the layout and the jobs. */
  inputs: { seed: string; yaml: string; whole: boolean };
  equipment: Equipment;
  /** Null if the layout is too large. */
  site: SiteData | null;
  replays: ReplayData[];
}

/** For an index that the data vouches for. */
export function item<T>(items: ArrayLike<T>, index: number): T {
  const found = items[index];
  if (found === undefined) throw new RangeError(`no item ${index} of ${items.length}`);
  return found;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}
