/** Classes of equivalent literals. The one with the lowest role stands for its class. */
export class Equivalences {
  found = 0;

  /** For each variable: a literal that it equals, or 0 if it stands for its class. */
  constructor(
    private readonly roles: Uint8Array,
    readonly parents: Int32Array = new Int32Array(roles.length),
  ) {
    for (let variable = 1; variable < parents.length; variable++) if (parents[variable] !== 0) this.found++;
  }

  find(literal: number): number {
    const { parents } = this;
    let root = literal;
    while (parents[Math.abs(root)] !== 0) root = Math.sign(root) * parents[Math.abs(root)];
    for (let at = literal; at !== root;) {
      const next = Math.sign(at) * parents[Math.abs(at)];
      parents[Math.abs(at)] = Math.sign(at) * root;
      at = next;
    }
    return root;
  }

  join(first: number, second: number): void {
    const { roles } = this;
    const one = this.find(first);
    const other = this.find(second);
    if (Math.abs(one) === Math.abs(other)) return;
    const isFirstStaying = (roles[Math.abs(one)] - roles[Math.abs(other)] || Math.abs(one) - Math.abs(other)) < 0;
    const goes = isFirstStaying ? other : one;
    this.parents[Math.abs(goes)] = Math.sign(goes) * (isFirstStaying ? one : other);
    this.found++;
  }
}
