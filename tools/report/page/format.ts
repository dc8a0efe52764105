import type { Interval } from "./data";

const missing = "–";
const formats = new Map<number, Intl.NumberFormat>();

/** The same in every browser's language, so that a forwarded report reads alike. */
export function number(value: number | null | undefined, decimals = 1): string {
  if (value === null || value === undefined) return missing;
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat("en-GB", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  formats.set(decimals, format);
  return format
    .format(value)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
}

/** From a quarter of an hour on, a time is given in hours and minutes. */
export const longTime = 900;

export function decimalsOf(grain: number): number {
  return Math.max(0, Math.round(-Math.log10(grain)));
}

/** "612.4 s", "23 min 20 s" or "12 h 32 min". `grain` is the step to which a long time is rounded. */
export function duration(value: number | null | undefined, grain = 60): string {
  if (value === null || value === undefined) return missing;
  const size = Math.abs(value);
  if (size < longTime) return `${number(value, Math.max(1, decimalsOf(grain)))} s`;
  const step = size < 3600 ? Math.min(grain, 1) : grain;
  const millis = Math.round(Math.round(size / step) * step * 1000);
  const parts = [
    millis >= 3_600_000 && `${number(Math.floor(millis / 3_600_000), 0)} h`,
    `${Math.floor(millis / 60_000) % 60} min`,
    step < 60 && `${number((millis % 60_000) / 1000, decimalsOf(step))} s`,
  ];
  return (value < 0 ? "−" : "") + parts.filter(Boolean).join(" ");
}

/** For a time that was chosen, such as a deadline or a tick: "13 h", "1 h 30 min". No digit is lost. */
export function roundDuration(value: number): string {
  const millis = Math.round(Math.abs(value) * 1000);
  const parts: [number, string][] =
    millis < 1000 * longTime && millis % 60_000 !== 0
      ? [[millis / 1000, "s"]]
      : [
          [Math.floor(millis / 3_600_000), "h"],
          [Math.floor(millis / 60_000) % 60, "min"],
          [(millis % 60_000) / 1000, "s"],
        ];
  const words = parts.filter(([count]) => count > 0).map(([count, unit]) => `${plainNumber(count)} ${unit}`);
  return (value < 0 ? "−" : "") + (words.join(" ") || "0");
}

/** With only the decimals that it has. */
export function plainNumber(value: number): string {
  return number(value, 6).replace(/\.?0+$/, "");
}

/** A share near 0 or 1 gets the digits that tell it from those. */
export function percent(share: number | null | undefined): string {
  if (share === null || share === undefined) return missing;
  const fromEnd = 100 * Math.min(Math.abs(share), Math.abs(1 - share));
  const decimals = fromEnd < 1e-5 ? 1 : Math.max(1, Math.ceil(-Math.log10(fromEnd)));
  return `${number(100 * share, decimals)}%`;
}

export function interval([low, high]: Interval, format: (value: number) => string = number): string {
  if (low === null) return high === null ? missing : `up to ${format(high)}`;
  return high === null ? `${format(low)} or more` : `${format(low)} to ${format(high)}`;
}

/** The step to round to that still shows the narrowest of these intervals. */
export function grainFor(...intervals: Interval[]): number {
  const margins = intervals.map(([low, high]) => (low === null || high === null ? 0 : (high - low) / 2));
  const margin = margins.reduce((least, one) => (one > 0 ? Math.min(least, one) : least), Infinity);
  if (margin === Infinity) return 1;
  return margin >= 90 ? 60 : ([1, 0.1, 0.01].find((grain) => margin >= 3 * grain) ?? 0.001);
}

export function counted(count: number, thing: string): string {
  return `${number(count, 0)} ${thing}${count === 1 ? "" : "s"}`;
}

/** h:mm:ss */
export function clock(millis: number): string {
  const whole = Math.floor(millis / 1000);
  const twoDigits = (part: number) => String(Math.floor(part) % 60).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${twoDigits(whole / 60)}:${twoDigits(whole)}`;
}

export function unbroken(text: string): string {
  return text.replace(/ /g, "\u00a0");
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const font = '-apple-system, "Segoe UI", Helvetica, Arial, sans-serif';
const ruler = document.createElement("canvas").getContext("2d");

export function textWidth(text: string, size = 12): number {
  if (!ruler) return text.length * size * 0.6;
  ruler.font = `${size}px ${font}`;
  return ruler.measureText(text).width;
}

/** Cut in the middle, as long names tend to differ at one end. */
export function shortened(text: string, width: number, size = 12): string {
  const letters = Array.from(text);
  let result = text;
  for (let kept = Math.min(letters.length >> 1, 60); kept > 0 && textWidth(result, size) > width; kept--) {
    result = `${letters.slice(0, kept).join("")}…${letters.slice(-kept).join("")}`;
  }
  return result;
}

/** A list of more than a dozen numbers, as of measured times, is given by its count, range and mean. */
export function withListsSummarised(yaml: string): string {
  return yaml.replace(/\[([-+.,e\d\s]+)\]/g, (list, inside: string) => {
    const values = inside
      .split(",")
      .map(Number)
      .sort((a, b) => a - b);
    if (values.length <= 12 || values.some(Number.isNaN)) return list;
    const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
    const [low, middle, high] = [values[0], mean, values.at(-1)].map((value) =>
      Number(value?.toPrecision(4)),
    );
    return `[${counted(values.length, "value")} from ${low ?? ""} to ${high ?? ""}, mean ${middle ?? ""}]`;
  });
}
