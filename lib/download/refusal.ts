import type { ArchiveName } from "../study/settings/fetch-schema.js";

/** In the order in which they matter: the first that a file met is the one that it is counted under. */
export const REFUSAL_KINDS = ["bad content", "unreachable", "login needed", "not published"] as const;
export type RefusalKind = (typeof REFUSAL_KINDS)[number];

/** Why a URL gave no usable file. It holds no more of the URL than its host, since the rest may hold a secret. */
export class Refusal extends Error {
  readonly kind: RefusalKind;
  readonly host: string;
  archive?: ArchiveName | "copernicus";
  /** Whether the host's other files will fare no better. */
  readonly isOfHost: boolean;
  /** Set when another try may succeed: the least time to wait for it. */
  readonly retryAfterMs?: number;

  constructor(
    kind: RefusalKind,
    url: string | URL,
    detail = "",
    more: Partial<Pick<Refusal, "isOfHost" | "retryAfterMs">> = {},
  ) {
    super(detail);
    this.kind = kind;
    this.host = new URL(url).host;
    this.isOfHost = more.isOfHost ?? false;
    this.retryAfterMs = more.retryAfterMs;
  }
}
