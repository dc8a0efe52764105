// Reads what replay_data.cpp packs. Times are in milliseconds.

import { type State, activities, craneStates } from "../colours";
import { type CallData, type JobData, type ReplayData, type Report, item } from "../data";
import type { Site } from "../map/site";

const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const letterValues = Uint8Array.from({ length: 128 }, (_, code) =>
  letters.indexOf(String.fromCharCode(code)),
);

class PackedNumbers {
  private position = 0;
  private clock = 0;

  constructor(private readonly text: string) {}

  get hasMore(): boolean {
    return this.position < this.text.length;
  }

  next(): number {
    let number = 0;
    for (let weight = 1; ; weight *= 32) {
      const value = item(letterValues, this.text.charCodeAt(this.position++));
      number += (value % 32) * weight;
      if (value < 32) return number;
    }
  }

  nextTime(): number {
    return (this.clock += this.next());
  }
}

/** A spell lasts until the next one starts. */
export interface Spell {
  state: State;
  job: JobData | undefined;
  carrying?: boolean;
  waitsFor?: string;
}

export interface Machine {
  name: string;
  starts: number[];
  spells: Spell[];
}

/** Stays and waypoints are in a list for each field, as a large run has a million. */
interface Route {
  places: number[];
  enters: number[];
  /** How far the nose had driven when it entered each place. */
  entryMetres: number[];
  /** Waypoints: how far it had driven at some times, which include the entries. */
  times: number[];
  metres: number[];
}

export interface Vehicle extends Machine, Route {}

export interface Run {
  until: number;
  makespan: number;
  vehicles: Vehicle[];
  cranes: Machine[];
  calls: CallData[];
}

/** The position of the last of the rising times that is not after `time`. */
export function lastBy(times: number[], time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (item(times, middle) <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function spellAt(machine: Machine, time: number): Spell {
  return item(machine.spells, lastBy(machine.starts, time));
}

function unpackStays(text: string, site: Site): Route {
  const route: Route = { places: [], enters: [], entryMetres: [], times: [], metres: [] };
  const pass = (time: number, metres: number) => {
    if (time === route.times.at(-1) && metres === route.metres.at(-1)) return;
    route.times.push(time);
    route.metres.push(metres);
  };
  const numbers = new PackedNumbers(text);
  let place = numbers.next();
  let driven = 0;
  while (numbers.hasMore) {
    if (route.places.length > 0)
      place = item(item(site.next, place), site.isNode(place) ? numbers.next() : 0);
    const enter = numbers.nextTime();
    route.places.push(place);
    route.enters.push(enter);
    route.entryMetres.push(driven);
    pass(enter, driven);
    const length = site.length(place);
    for (let left = site.isNode(place) ? 0 : numbers.next(); left > 0; left--) {
      pass(numbers.nextTime(), driven + Math.min(numbers.next() / 10, length));
    }
    driven += length;
  }
  return route;
}

function unpackSpells(name: string, text: string, readSpell: (numbers: PackedNumbers) => Spell): Machine {
  const machine: Machine = { name, starts: [], spells: [] };
  for (const numbers = new PackedNumbers(text); numbers.hasMore;) {
    machine.starts.push(numbers.nextTime());
    machine.spells.push(readSpell(numbers));
  }
  return machine;
}

export function unpack(data: ReplayData, site: Site, { equipment }: Report): Run {
  const [vehicleStates, cranesStates] = [Object.values(activities), Object.values(craneStates)];
  const vehicleSpell = (numbers: PackedNumbers): Spell => {
    const code = numbers.next();
    const job = data.jobs[numbers.next() - 1];
    const words = [];
    for (let word = numbers.next(); word > 0; word = numbers.next()) words.push(item(data.words, word - 1));
    return {
      state: item(vehicleStates, code >> 1),
      job,
      carrying: code % 2 === 1,
      waitsFor: words.join(" "),
    };
  };
  const craneSpell = (numbers: PackedNumbers): Spell => ({
    state: item(cranesStates, numbers.next()),
    job: data.jobs[numbers.next() - 1],
  });
  const craneNames = [
    ...site.data.quay_cranes.map(({ id }) => id),
    ...site.data.yard_blocks.flatMap(({ id }, block) =>
      Array.from({ length: item(equipment.gantry_cranes, block) }, (_, crane) => `${id}/${crane + 1}`),
    ),
  ];
  return {
    until: data.until_ms,
    makespan: data.makespan_ms,
    calls: data.timeline.calls,
    vehicles: data.vehicles.map(({ name, stays, spells }) => ({
      ...unpackSpells(name, spells, vehicleSpell),
      ...unpackStays(stays, site),
    })),
    cranes: data.cranes.map((text, crane) => unpackSpells(item(craneNames, crane), text, craneSpell)),
  };
}
