// What report.cpp and replay_data.cpp embed in the page. docs/results.md describes the summary.

/** An end is null where the runs are too few to say. */
export type Interval = [low: number | null, high: number | null];
export type Percentile = "p5" | "p25" | "p50" | "p75" | "p90" | "p95" | "p99";

/** Of one measure, in its own unit. */
export interface Statistics extends Record<Percentile | "mean" | "min" | "max", number> {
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

export type Measures = Partial<
  Record<
    `${string}_${"s" | "m" | "h" | "kwh" | "kw" | "pct" | "stock"}` | "moves" | "calls" | "charges",
    number | null
  >
>;

export interface Members {
  overall: Measures;
  each: (Measures & { id: string })[];
}

/** The studied measure's statistics stand under the name of its column: see Measure. */
export interface Sample {
  runs: number;
  makespan_s: Statistics;
  deadline?: Deadline;
}

export interface Case extends Sample {
  label: string;
  values: Record<string, string | number>;
  /** The same two for a reader. The values are in the order of the keys. */
  name: string;
  value_names: string[];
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

export interface Summary extends Sample {
  version: string;
  kind: "run" | "replay" | "compare" | "size" | "attribute";
  command: string;
  answer: string;
  scenario: {
    name: string;
    layout: string;
    jobs: number;
    vessels?: number;
    warm_up_s?: number;
    agvs: number;
    policy: string;
    traffic: "zones" | "free";
    crane_queues: boolean;
  };
  measure: { column: string; name: string; unit: string; better: "less" | "more" };
  optimal_runs?: number;
  histogram: { start_s: number; width_s: number; counts: number[] };
  measures: Measures;
  vehicles: Members;
  quay_cranes: Members;
  yard_blocks: Members;
  vessels?: Members;
  berths?: Members;
  blocking: { place: string; blocked_s: number }[];
  replays?: { role: string; run: number; makespan_s: number }[];

  bottleneck: { kind: string; id: string; text: string };

  keys?: string[];
  key_names?: string[];
  /** All but the cases and the statistics of the measures are then of the one member that is `shown`. */
  pooled?: { keys: string[]; count: number; shown: string; shown_makespan_s: number };
  confidence?: number;
  cases?: Case[];
  featured_case?: number;
  best_case?: number;
  trends?: { key: string; statistic: Statistic; cases: number[]; fits: Fit[] }[];
  fleet_size?: number | null;
  sizing?: {
    goal: "deadline" | "on_time" | "knee" | "cost";
    confidence?: number;
    on_time_share?: number;
    vessel_cost?: number | null;
    runs_in_all: number;
    dropped_by_bound: number;
    runners_up: Case["values"][];
  };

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
  /** With vessels: for each quay crane, the part of a hull that lies before it. */
  moorings: Box[];
}

export interface Equipment {
  length_m: number;
  speed_m_s: number;
  /** The places that take a vehicle whole. */
  roomy_places: number[];
  /** By yard block. */
  gantry_cranes: number[];
  battery: { capacity_kwh: number; reserve: number; charging_places: number } | null;
}

export interface Port {
  /** None if the vessels only label the jobs of one list. `rank` is the place along the quay. */
  berths: { id: string; rank: number; cranes: number[] }[];
  /** The cranes are given only without berths. */
  vessels: [id: string, length: number | null, cranes: number[], hasDeadline: boolean][];
  yard_capacity: number | null;
}

/** Each value holds from its time until the next. */
export type Steps = [time: number, value: number][];
export type CallData = [berth: number, arrival: number, berthed: number, departed: number, overdue: number];

/** The whole of one run, in seconds. */
export interface Timeline {
  end_s: number;
  /** By vessel. */
  calls: CallData[];
  berths_in_use?: Steps;
  stock?: Steps;
  charge?: [time: number, lowest: number, mean: number, highest: number][];
  charging?: Steps;
  charger_queue?: Steps;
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
  timeline: Timeline;
}

export interface Report {
  summary: Summary;
  ranked_runs: [rank: number, value: number, normalScore: number][];
  /** Unless it is `whole`, the YAML stops before the layout and the jobs. */
  inputs: { seed: string; yaml: string; whole: boolean };
  equipment: Equipment;
  port: Port | null;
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

/** Of the case whose machines are shown. */
export function shownMakespan({ pooled, makespan_s }: Summary): number {
  return pooled?.shown_makespan_s ?? makespan_s.mean;
}

export function keyName({ keys = [], key_names = [] }: Summary, key: string): string {
  return key_names[keys.indexOf(key)] ?? key;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}
