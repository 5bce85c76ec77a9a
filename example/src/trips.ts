// No decorators here: the comments on the tuple's elements are enough.
type Trip = [
  /** Station to leave from. */
  from: string,
  /** Station to arrive at. */
  to: string,
  /**
   * Seats to hold.
   * @default 1
   */
  seats?: number,
];

/** Books a trip, and returns its reference. */
export function book(...trip: Trip): string {
  return `${trip[0]}-${trip[1]}-${trip[2] ?? 1}`;
}
