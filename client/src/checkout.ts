import type { CallOptions, Connection } from './connection.js';
import type { Schemas } from './schemas.js';
import type { KeyedRequest } from './types.js';

export type Cashier = Schemas['Cashier'];
export type CashierChanges = Schemas['CashierChanges'];
export type Device = Schemas['Device'];
export type NewCashier = Schemas['NewCashier'];
export type NewPairing = Schemas['NewPairing'];
export type Pairing = Schemas['Pairing'];

const CASHIERS = '/api/v1/cashiers';
const DEVICES = '/api/v1/devices';

/** The people who can unlock a partner's paired devices. A till's credentials are refused. */
export class CashiersClient {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async add(request: NewCashier, options?: CallOptions): Promise<Cashier> {
    return (await this.#connection.write<{ cashier: Cashier }>(CASHIERS, request, options)).cashier;
  }

  async list(options?: CallOptions): Promise<Cashier[]> {
    return (await this.#connection.read<{ cashiers: Cashier[] }>(CASHIERS, {}, options)).cashiers;
  }

  /** A new `pin` locks the devices that they have unlocked. */
  async update(id: string, changes: CashierChanges, options?: CallOptions): Promise<Cashier> {
    const path = `${CASHIERS}/${encodeURIComponent(id)}`;
    return (await this.#connection.change<{ cashier: Cashier }>('PATCH', path, changes, options)).cashier;
  }

  async remove(id: string, request: KeyedRequest = {}, options?: CallOptions): Promise<Cashier> {
    const path = `${CASHIERS}/${encodeURIComponent(id)}`;
    return (await this.#connection.change<{ cashier: Cashier }>('DELETE', path, request, options)).cashier;
  }
}

/** The phones that use the cashier's page as a partner's tills. A till's credentials are refused. */
export class DevicesClient {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Somebody then types the answer's `code` into the phone, at its `url`. */
  async startPairing(request: NewPairing, options?: CallOptions): Promise<Pairing> {
    return (await this.#connection.write<{ pairing: Pairing }>(`${DEVICES}/pairings`, request, options)).pairing;
  }

  async list(options?: CallOptions): Promise<Device[]> {
    return (await this.#connection.read<{ devices: Device[] }>(DEVICES, {}, options)).devices;
  }

  async unpair(id: string, request: KeyedRequest = {}, options?: CallOptions): Promise<Device> {
    const path = `${DEVICES}/${encodeURIComponent(id)}`;
    return (await this.#connection.change<{ device: Device }>('DELETE', path, request, options)).device;
  }
}
