// What the estimator's keys and flags may be.
export const MODES = ["ppp", "network"] as const;
export const MAPPINGS = ["gmf", "niell", "vmf1", "vmf3"] as const;
export const MAX_CUTOFF_DEG = 60;
export const MAX_SAMPLING_S = 3600;
