/** A file's content, out of any compression. */
export interface Source {
  /** The name that messages show. */
  name: string;
  bytes: Uint8Array;
}

/**
 * A file seen through a window: `bytes` holds only its start, and a `LineCursor` refills it as it goes. It suits a
 * reader that makes one cursor, and looks at no line but the current one.
 */
export interface WindowedSource extends Source {
  /** Fills `target` with the next bytes, and gives their count: less than its length only at the end. */
  readMore?(target: Uint8Array): number;
}

/** A file on a disk, or one that a reader has dropped on a page. No more of it is read than is asked for. */
export interface StoredFile {
  name: string;
  size: number;
  /** The first `byteCount` bytes, or all of them. */
  read(byteCount?: number): Uint8Array;
}
