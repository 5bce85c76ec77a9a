// Projects with JSX, on a stand-in for React's types that has their shape and is quick to load.
import { tsconfig } from "./files.mjs";

const attributes = (name, count) =>
  Array.from(
    { length: count },
    (_, index) => `/** Attribute ${index}.\n * @default "x" */\n${name}${index}?: string;`,
  ).join("\n");

const TYPES = `export interface ReactElement { type: unknown }
export type ReactNode = ReactElement | string | null;
export interface AriaAttributes {\n${attributes("aria", 20)} }
export interface HTMLAttributes extends AriaAttributes { className?: string; children?: ReactNode;\n${attributes("data", 8)} }
export interface RefAttributes {\n/** Gets the node. */\nref?: object }
export interface FC<P> { (props: P): ReactNode }
export interface ExoticComponent<P> {\n/** Exotic components are not callable. */\n(props: P): ReactNode }
export function memo<P>(component: FC<P>): ExoticComponent<P>;
export function forwardRef<P>(render: (props: P, ref: object) => ReactNode): ExoticComponent<P & RefAttributes>;
/** The base of all components. */
export class Component<P = {}> { constructor(props: P); constructor(props: P, context: any); readonly props: Readonly<P> }
declare global {
  namespace JSX {
    interface Element extends ReactElement {}
    type ElementType = string | FC<any> | (new (props: any) => Component<any>);
    interface ElementAttributesProperty { props: {} }
    interface ElementChildrenAttribute { children: {} }
    interface IntrinsicElements { div: HTMLAttributes }
  }
}`;

/** Files in which `code` can use `React`. With `main.jsx` as the name, React has no types. */
export const withReact = (code, name = "main.tsx") => ({
  "tsconfig.json": tsconfig({ jsx: "preserve" }),
  "node_modules/@types/react/index.d.ts": name.endsWith(".tsx") ? TYPES : null,
  [name]: `import * as React from "react";\n${code}`,
});
