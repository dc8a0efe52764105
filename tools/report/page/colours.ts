// Okabe and Ito's palette, which readers with any common kind of colour blindness can tell apart.
// Its yellow is softened, as it fills large areas.
export const blue = "#0072b2";
export const sky = "#56b4e9";
export const green = "#009e73";
export const orange = "#e69f00";
export const vermilion = "#d55e00";
export const purple = "#cc79a7";
export const yellow = "#f3dd80";

export const ink = "#1c2733";
export const slate = "#5b6773";
export const grey = "#a3adb8";
export const mist = "#e2e6ea";
export const paleBlue = "#cfe3f1";

/** From light to dark, so that it also reads without colour. */
export const heat = ["#f7d98b", "#f3ab4a", "#e2731f", "#b63a12", "#6b1208"];

export interface State {
  label: string;
  colour: string;
}

/** In the order of Activity in sim/observers/run_result.hpp. */
export const activities = {
  idle: { label: "Idle", colour: mist },
  empty: { label: "Driving empty", colour: sky },
  loaded: { label: "Driving loaded", colour: blue },
  handling: { label: "Handover", colour: green },
  waiting: { label: "Waiting for a crane or job", colour: yellow },
  blocked: { label: "Blocked", colour: vermilion },
  charging: { label: "Charging", colour: purple },
  broken: { label: "Broken down", colour: ink },
} satisfies Record<string, State>;

/** Idle, and then in the order of CraneWork::Kind in sim/observers/trace.hpp. */
export const craneStates = {
  idle: activities.idle,
  cycle: { label: "Crane cycle", colour: "#8794a1" },
  handover: activities.handling,
  landside: { label: "Landside work", colour: orange },
  broken: activities.broken,
  cover: { label: "Hatch covers", colour: "#8c510a" },
  travel: { label: "Crane travel", colour: "#5e3c99" },
} satisfies Record<string, State>;
