/** Tracks which of the numbered items have been linked, directly or through others. */
export class DisjointSets {
  private readonly parent: number[] = [];

  areJoined(a: number, b: number): boolean {
    return this.root(a) === this.root(b);
  }

  /** False when the two were joined already. */
  join(a: number, b: number): boolean {
    if (this.areJoined(a, b)) return false;
    this.parent[this.root(a)] = this.root(b);
    return true;
  }

  private root(item: number): number {
    const parent = this.parent[item] ?? item;
    return parent === item ? item : (this.parent[item] = this.root(parent));
  }
}
