// How files spell a station's name. Which station a name stands for is decided in lib/stations.

/** Four characters, the monument, the receiver and the country: RIOP00ECU. */
const LONG_NAME = /^\w{4}\d\d[A-Z]{3}$/;
/** ssssddd0.yyo, with or without minutes, and SSSSMRCCC_S_YYYY…. */
const STANDARD_FILE_NAME =
  /^(?:([a-z\d]{4})\d{3}[a-x\d](?:\d\d)?\.\d\d[odm](?:\.|$)|([a-z\d]{4}\d\d[a-z]{3})_[rsu]_\d{4})/i;

export function isLongName(name: string): boolean {
  return LONG_NAME.test(name);
}

/** RIOP for RIOP00ECU; a name of another kind stays whole. In capitals. */
export function shortName(name: string): string {
  const capitals = name.toUpperCase();
  return isLongName(capitals) ? capitals.slice(0, 4) : capitals;
}

/** For comparing names: people drop accents, and write a space, a hyphen or an underscore alike. */
export function plainName(name: string): string {
  return name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[\s_-]+/g, "_")
    .toUpperCase();
}

/** The station of a file that is named as RINEX prescribes: RIOP, or RIOP00ECU. */
export function nameInStandardFileName(file: string): string | undefined {
  const [, short, long] = STANDARD_FILE_NAME.exec(file.replace(/^.*[\\/]/, "")) ?? [];
  return (short ?? long)?.toUpperCase();
}
