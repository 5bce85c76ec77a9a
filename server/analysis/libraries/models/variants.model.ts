// class-variance-authority and tailwind-variants: a variant that is left out takes its value from `defaultVariants`.

interface Config {
  defaultVariants?: $$Table;
  /** In tailwind-variants, a function whose own defaults apply after these. */
  extend?: $$Function;
}

function withDefaults(props: $$Table | undefined, config: Config | undefined): $$Table {
  const chosen = { ...props };
  const defaults = config?.defaultVariants ?? {};
  for (const name in defaults) if (chosen[name] === undefined) chosen[name] = defaults[name];
  return chosen;
}

export const cva = (_base: unknown, config?: Config) => (props?: $$Table) => $$use(withDefaults(props, config));

export const tv = (config: Config) => (props?: $$Table) => {
  const chosen = withDefaults(props, config);
  // `undefined` cancels an inherited default.
  for (const name in config.defaultVariants ?? {})
    if (config.defaultVariants?.[name] === undefined) chosen[name] = $$use(chosen[name]);
  return config.extend ? config.extend(chosen) : $$use(chosen);
};

export const createTV = (): typeof tv => tv;
