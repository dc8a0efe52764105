import { type Box, type Point, clamp } from "../data";

const mostStretch = 4;

/**
 * Turns metres into pixels. A long, shallow terminal would be a thin strip, so its depth is stretched
 * until zooming in makes that needless.
 */
export class Camera {
  width = 0;
  height = 0;
  private zoom = 1;
  private centre: Point = [0, 0];
  private wholeX = 1;
  private wholeY = 1;

  constructor(private readonly bounds: Box) {}

  /** Pixels a metre. */
  get scaleX(): number {
    return this.wholeX * this.zoom;
  }

  get scaleY(): number {
    return Math.max(this.scaleX, this.wholeY);
  }

  get isZoomed(): boolean {
    return this.zoom > 1;
  }

  resize(width: number): void {
    const [left, bottom, right, top] = this.bounds;
    const trueHeight = (width * (top - bottom)) / (right - left);
    const isStrip = trueHeight < Math.min(240, width / 3);
    this.width = width;
    this.height = Math.round(
      isStrip ? clamp(trueHeight * mostStretch, 200, 320) : clamp(trueHeight, 200, 430),
    );
    this.wholeX = Math.min(width / (right - left), this.height / (top - bottom));
    this.wholeY = isStrip ? Math.min(this.height / (top - bottom), mostStretch * this.wholeX) : this.wholeX;
    this.lookAt(this.centre);
  }

  toScreen([x, y]: Point): Point {
    return [
      this.width / 2 + (x - this.centre[0]) * this.scaleX,
      this.height / 2 - (y - this.centre[1]) * this.scaleY,
    ];
  }

  /** As the attributes of an SVG rectangle. */
  rectangle([left, bottom, right, top]: Box) {
    const [x, y] = this.toScreen([left, top]);
    return { x, y, width: (right - left) * this.scaleX, height: (top - bottom) * this.scaleY };
  }

  path(points: Point[]): string {
    const pairs = points.map((point) =>
      this.toScreen(point)
        .map((pixels) => pixels.toFixed(1))
        .join(" "),
    );
    return `M${pairs.join("L")}`;
  }

  /** False only if a line through the points is surely out of view. */
  shows(points: Point[], margin = 40): boolean {
    const pixels = points.map((point) => this.toScreen(point));
    return (
      pixels.some(([x]) => x > -margin) &&
      pixels.some(([x]) => x < this.width + margin) &&
      pixels.some(([, y]) => y > -margin) &&
      pixels.some(([, y]) => y < this.height + margin)
    );
  }

  /** Centres the view on a point, as nearly as the terminal's bounds allow. */
  lookAt([x, y]: Point): void {
    const [left, bottom, right, top] = this.bounds;
    const within = (value: number, low: number, high: number, reach: number) =>
      high - low <= 2 * reach ? (low + high) / 2 : clamp(value, low + reach, high - reach);
    this.centre = [
      within(x, left, right, this.width / 2 / this.scaleX),
      within(y, bottom, top, this.height / 2 / this.scaleY),
    ];
  }

  /** Drags the map by so many pixels. */
  pan(x: number, y: number): void {
    this.lookAt([this.centre[0] - x / this.scaleX, this.centre[1] + y / this.scaleY]);
  }

  /** What is under the given pixel stays there. */
  zoomBy(factor: number, [x, y]: Point = [this.width / 2, this.height / 2]): void {
    const [right, up] = [x - this.width / 2, this.height / 2 - y];
    const fixed: Point = [this.centre[0] + right / this.scaleX, this.centre[1] + up / this.scaleY];
    this.zoom = clamp(this.zoom * factor, 1, Math.max(8, 20 / this.wholeX));
    this.lookAt([fixed[0] - right / this.scaleX, fixed[1] - up / this.scaleY]);
  }
}
