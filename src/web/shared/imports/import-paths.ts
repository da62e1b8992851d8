import type { ImportKind } from '../../../modules/imports/options.js';
import { urlWith } from '../../../ui/url.js';

/** The addresses of imports, which are alike in the console and the portal. */
export class ImportPaths {
  readonly home: string;
  readonly transactions: string;

  /** `base` is the console's first page, or an app's. */
  constructor(base: string) {
    this.home = `${base}/imports`;
    this.transactions = `${base}/transactions`;
  }

  template(kind: ImportKind): string {
    return `${this.home}/template?kind=${kind}`;
  }

  removeMapping({ kind, name }: { kind: ImportKind; name: string }): string {
    return urlWith(`${this.home}/mappings/remove`, { kind, name });
  }

  upload(id: string): string {
    return `${this.home}/${id}`;
  }

  refused(id: string): string {
    return `${this.upload(id)}/refused`;
  }
}
