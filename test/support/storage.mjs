/** @param {IDBRequest} request */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = (event) => {
      event.preventDefault();
      reject(request.error);
    };
  });

/**
 * Visits each store of the database `idiom`, without creating the database.
 * @template T
 * @param {Window} view
 * @param {(store: IDBObjectStore) => Promise<T>} visit
 * @returns {Promise<T[]>}
 */
async function eachStore(view, visit) {
  // WebKit's `databases()` lists none in a private session, so a new one is opened and undone.
  const opening = view.indexedDB.open("idiom");
  opening.onupgradeneeded = () => opening.transaction.abort();
  const database = await resultOf(opening).catch((error) => {
    if (error.name !== "AbortError") throw error;
  });
  if (!database) return [];
  const visits = [...database.objectStoreNames].map((name) =>
    visit(database.transaction(name, "readwrite").objectStore(name)),
  );
  return Promise.all(visits).finally(() => database.close());
}

/** The records that Idiom has stored for a window's origin. @param {Window} view */
export async function storedRecords(view) {
  return (await eachStore(view, (store) => resultOf(store.getAll()))).flat();
}

/** Whether some stored record holds this text. @param {Window} view @param {string} text */
export async function isStored(view, text) {
  const spread = (_, value) => (value?.[Symbol.toStringTag] === "Map" ? [...value] : value);
  return JSON.stringify(await storedRecords(view), spread).includes(text);
}

/** Replaces each stored record. @param {Window} view @param {(record: any) => unknown} change */
export async function rewriteRecords(view, change) {
  await eachStore(view, async (store) => {
    const [keys, records] = await Promise.all([store.getAllKeys(), store.getAll()].map(resultOf));
    await Promise.all(keys.map((key, index) => resultOf(store.put(change(records[index]), key))));
  });
}

/** @param {Window} view */
export async function clearStorage(view) {
  view.localStorage.clear();
  view.sessionStorage.clear();
  for (const [name] of view.document.cookie.split("; ").map((cookie) => cookie.split("="))) {
    if (name) view.document.cookie = `${name}=; path=/; max-age=0`;
  }
  // Deleting the database would wait for connections that nobody closes.
  await eachStore(view, (store) => resultOf(store.clear()));
}
