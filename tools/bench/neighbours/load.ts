export interface Load {
  method?: string;
  /** In the path and the body, `{n}` stands for the request's number, from 0, in five digits. */
  path: string;
  body?: string;
  headers?: Record<string, string>;
  atOnce: number;
  /** Each request comes from another address. */
  isFromMany?: boolean;
  /** Each connection sends one request. Otherwise it sends another as soon as it has its answer. */
  isOnce?: boolean;
  /** The answers are never read. */
  isUnread?: boolean;
}

export interface Order {
  url: string;
  loads: Load[];
  seconds: number;
}

/** How many answers had each status. A request whose connection failed counts under 0. */
export type Tally = Record<number, number>;
