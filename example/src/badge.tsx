// A tag is a call too, and its attributes are the keys. It is the same with React's or Preact's types.
interface BadgeProps {
  /** What it says. */
  label: string;
  /** How urgent it looks. */
  tone?: "info" | "alert";
  /** Corner radius, in pixels. */
  radius?: number;
}

/** A short label beside a title. */
export function Badge({ label, tone = "info", radius = 14 }: BadgeProps) {
  return `<span class="${tone}" style="border-radius: ${radius}px">${label}</span>`;
}

// Hover over `Badge` or `radius`, or ask for parameter hints between the attributes.
export const notice = () => <Badge label="Delayed" radius={4} />;
