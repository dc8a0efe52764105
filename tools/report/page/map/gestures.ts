import type { Point } from "../data";
import type { Camera } from "./camera";

export const zoomStep = 1.6;
const panStep = 60;

export interface GestureListener {
  moved: () => void;
  tapped: (pixel: Point) => void;
}

function pixelOf(event: MouseEvent, element: HTMLElement): Point {
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

function followPointers(element: HTMLElement, camera: Camera, listener: GestureListener): void {
  const pointers = new Map<number, Point>();
  let travelled = 0;
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pixelOf(event, element));
    travelled = pointers.size > 1 ? Infinity : 0;
  });
  element.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = pixelOf(event, element);
    const other = [...pointers.values()].find((pointer) => pointer !== before);
    if (other) {
      const apart = ([x, y]: Point) => Math.max(1, Math.hypot(x - other[0], y - other[1]));
      camera.zoomBy(apart(now) / apart(before), other);
    } else {
      camera.pan(now[0] - before[0], now[1] - before[1]);
    }
    travelled += Math.hypot(now[0] - before[0], now[1] - before[1]);
    pointers.set(event.pointerId, now);
    listener.moved();
  });
  element.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < 5) listener.tapped(pixelOf(event, element));
  });
  element.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
}

/** Zoom and pan by mouse, touch and keyboard. */
export function steer(element: HTMLElement, camera: Camera, listener: GestureListener): void {
  followPointers(element, camera, listener);
  const onWheel = (event: WheelEvent) => {
    // Until the reader has turned to the map, the wheel scrolls the page past it.
    if (!event.ctrlKey && !event.metaKey && document.activeElement !== element) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    camera.zoomBy(Math.exp(-pixels / 300), pixelOf(event, element));
    listener.moved();
  };
  element.addEventListener("wheel", onWheel, { passive: false });

  const keys: Partial<Record<string, () => void>> = {
    "+": () => camera.zoomBy(zoomStep),
    "=": () => camera.zoomBy(zoomStep),
    "-": () => camera.zoomBy(1 / zoomStep),
    "0": () => camera.zoomBy(0),
    ArrowLeft: () => camera.pan(panStep, 0),
    ArrowRight: () => camera.pan(-panStep, 0),
    ArrowUp: () => camera.pan(0, panStep),
    ArrowDown: () => camera.pan(0, -panStep),
  };
  element.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
    listener.moved();
  });
}
