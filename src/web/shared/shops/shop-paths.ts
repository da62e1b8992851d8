import { urlWith } from '../../../ui/url.js';

/** The addresses of one partner's branches and tills, which are alike in the portal and the console. */
export class ShopPaths {
  readonly branches: string;
  readonly tills: string;
  /** Where a file of them is uploaded. */
  readonly file: string;

  /** `base` is the partner's own page. */
  constructor(private readonly base: string) {
    this.branches = `${base}/branches`;
    this.tills = `${base}/tills`;
    this.file = `${base}/tills/import`;
  }

  /** It is under `code`, as a branch's code may be `new` or `export`. */
  branch(code: string): string {
    return `${this.branches}/code/${encodeURIComponent(code)}`;
  }

  till(id: string): string {
    return `${this.tills}/${encodeURIComponent(id)}`;
  }

  transactions(filter: { branch: string } | { tillId: string } | { cashier: string }): string {
    return urlWith(`${this.base}/transactions`, filter);
  }
}
