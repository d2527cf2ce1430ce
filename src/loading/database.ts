import { promisifyRequest } from "idb-keyval";

const DATABASE = "idiom";
const STORE = "bundles";

/** Runs `action` in a transaction. Gives undefined for any fault, though it may never settle. */
type UseStore = <T>(
  mode: IDBTransactionMode,
  action: (store: IDBObjectStore) => Promise<T>,
) => Promise<T | undefined>;

/** Opens the database on first use, and again whenever the connection has been lost. */
export function connectStore(): UseStore {
  let connection: Promise<IDBDatabase> | undefined;

  async function connect(): Promise<IDBDatabase> {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () => {
      try {
        request.result.createObjectStore(STORE);
      } catch {
        // A page that is being left has had its upgrade aborted, and the request then fails too.
      }
    };
    const database = await promisifyRequest(request);
    const disconnect = (): void => {
      database.close();
      connection = undefined;
    };
    database.onclose = disconnect;
    // Another tab wants to delete or upgrade it, and would wait for this connection for good.
    database.onversionchange = disconnect;
    return database;
  }

  return async (mode, action) => {
    let database: IDBDatabase | undefined;
    try {
      connection ??= connect();
      database = await connection;
      return await action(database.transaction(STORE, mode).objectStore(STORE));
    } catch {
      database?.close();
      connection = undefined;
      return undefined;
    }
  };
}
