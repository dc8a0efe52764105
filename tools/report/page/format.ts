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

export function seconds(value: number | null | undefined, decimals = 1): string {
  return value === null || value === undefined ? missing : `${number(value, decimals)} s`;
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

/** Enough to show the narrowest of these intervals. */
export function decimalsFor(...intervals: Interval[]): number {
  const margins = intervals.map(([low, high]) => (low === null || high === null ? 0 : (high - low) / 2));
  const margin = margins.reduce((least, one) => (one > 0 ? Math.min(least, one) : least), Infinity);
  return 1 + Number(margin < 0.3) + Number(margin < 0.03);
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
