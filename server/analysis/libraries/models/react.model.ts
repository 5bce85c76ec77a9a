// React and Preact, and any package's `jsx-runtime`. element-makers.ts says when `defaultProps` count.

export const memo = (component: unknown): unknown => $$wrap(component);
export const forwardRef = (render: unknown): unknown => $$wrap(render, "calls it");

export const jsx = (component: unknown, props: unknown): unknown =>
  $$element(component, props, $$specifier, $$major, false);
export const jsxs = jsx;
export const jsxDEV = jsx;

export function createElement(component: unknown, props: $$Table, ...children: unknown[]): unknown {
  const all = children.length === 0 ? props : { ...props, children: $$use(children) };
  return $$element(component, all, $$specifier, $$major, true);
}
export const h = createElement;

export class Component {
  constructor(public props: unknown) {}
}
export const PureComponent = Component;

// A list of dependencies only says when to run a function again, so it is no use of the values in it.
export const useMemo = (compute: $$Function): unknown => compute();
export const useCallback = (callback: unknown): unknown => callback;
export const useEffect = (effect: unknown): unknown => $$use(effect);
export const useLayoutEffect = useEffect;
export const useInsertionEffect = useEffect;
export const useImperativeHandle = (ref: unknown, create: unknown): unknown => $$use(ref, create);

export const useState = (initial: unknown): unknown => $$use(initial);
/** A ref that starts with an object is there to keep it. Any other is filled by code that is not seen. */
export const useRef = (initial: unknown): unknown =>
  $$surely(typeof initial === "object" && initial !== null) ? { current: initial } : $$use(initial);
export const useDebugValue = (): void => undefined;

export function createContext(value: unknown): unknown {
  return { usual: () => value, Provider: $$use(), Consumer: $$use() };
}
export const useContext = (context: { usual: $$Function }): unknown => $$setting(context.usual);
