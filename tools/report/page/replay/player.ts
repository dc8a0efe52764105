import { clamp } from "../data";
import type { Run } from "./unpack";

/** What the map, the Gantt chart and the controls all show: a run, a time in it, and a picked AGV. */
export class Player {
  time = 0;
  speed = 20;
  picked: number | null = null;
  private frame: number | null = null;
  private readonly listeners: (() => void)[] = [];

  constructor(public run: Run) {}

  get isPlaying(): boolean {
    return this.frame !== null;
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Keeps the time, so that runs can be compared at one moment. */
  load(run: Run): void {
    this.run = run;
    this.seek(this.time);
  }

  seek(time: number): void {
    this.time = clamp(time, 0, this.run.until);
    this.announce();
  }

  pick(vehicle: number | null): void {
    this.picked = vehicle;
    this.announce();
  }

  toggle(): void {
    if (this.frame !== null) {
      cancelAnimationFrame(this.frame);
      this.frame = null;
    } else {
      if (this.time >= this.run.until) this.time = 0;
      this.awaitFrame(performance.now());
    }
    this.announce();
  }

  private awaitFrame(last: number): void {
    this.frame = requestAnimationFrame((now) => {
      // A hidden tab gets no frames, and should not leap ahead when it returns.
      const time = this.time + clamp(now - last, 0, 250) * this.speed;
      this.frame = null;
      if (time < this.run.until) this.awaitFrame(now);
      this.seek(time);
    });
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
