// What keys and flags may be, for code that does without the schema.
export const MODES = ["ppp", "network"] as const;
export const MAPPINGS = ["gmf", "niell", "vmf1", "vmf3"] as const;
export const MAX_CUTOFF_DEG = 60;
export const MAX_SAMPLING_S = 3600;
/** In a list of templates, stands for the built-in ones. */
export const BUILT_IN = "built-in";
