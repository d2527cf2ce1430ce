// One round of requests to a provider: its index, if it has one, and then the catalogues.
import { explainUnlessPlaced, failure, type IdiomError } from "../../core/errors.js";
import { type Index, NO_COPY, nameOf, type Wanted } from "../../loading/providers/copy.js";
import { copyIn, type HeldCopy, type ProviderRecord } from "../../loading/providers/record.js";
import type { Provider } from "./provider.js";

/** What a round has learnt, and what went wrong. There may be both. */
interface Outcome {
  record: ProviderRecord;
  error?: IdiomError;
}

/** Servers and `fetch` itself may quote a request, so the whole message is searched. */
function withoutSecrets(cause: unknown, { id, secrets = [] }: Provider): IdiomError {
  const { code, message, file, line, status, retryAfter } = explainUnlessPlaced(
    cause,
    "invalid-catalogue",
    id,
  );
  const hide = (text: string): string =>
    secrets
      .flatMap((secret) => (secret ? [secret, encodeURIComponent(secret)] : []))
      .reduce((rest, secret) => rest.replaceAll(secret, "…"), text);
  return failure(code, hide(message), { file: file && hide(file), line, status, retryAfter });
}

async function readCopies(
  provider: Provider,
  record: ProviderRecord,
  wanted: Wanted[],
): Promise<Outcome> {
  const { index, checkedAt } = record;
  const copies = new Map(record.catalogues.map((copy) => [nameOf(copy), copy]));
  let error: IdiomError | undefined;
  let answers = 0;

  const readCopy = async ({ file, namespace }: Wanted): Promise<void> => {
    const name = { file, namespace };
    const found = copyIn(record, provider, name);
    const held = found?.json ? found : undefined;
    const copy = await provider.read?.(name, held, index as Index).catch((cause) => {
      // A file that was there, or that the index lists, has gone missing rather than been absent.
      if (cause?.code === "not-found" && !held && !index) return NO_COPY;
      error ??= withoutSecrets(cause, provider);
      return undefined;
    });
    if (!copy) return;
    answers++;
    copies.set(nameOf(name), { ...copy, ...name, checkedAt } satisfies HeldCopy);
  };

  await Promise.all(
    [...new Map(wanted.map((each) => [nameOf(each), each])).values()].map(readCopy),
  );
  if (error && (provider.isAtomic || !answers)) throw error;
  return { record: { ...record, catalogues: [...copies.values()] }, error };
}

/**
 * Asks for `wanted`, starting from the record `held`. With `sentAt`, it is a new check; without,
 * it only fetches what the held index names. It never rejects.
 */
export async function askProvider(
  provider: Provider,
  held: ProviderRecord,
  wanted: Wanted[],
  sentAt?: number,
): Promise<Outcome> {
  try {
    if (!sentAt) return await readCopies(provider, held, wanted);
    const index = await provider.readIndex?.(held.index);
    // Other pages of the site use other catalogues, and must not find two releases mixed.
    const all = provider.isAtomic ? [...wanted, ...held.catalogues] : wanted;
    return await readCopies(
      provider,
      { ...held, index, checkedAt: sentAt, failure: undefined },
      all,
    );
  } catch (cause) {
    return { record: held, error: withoutSecrets(cause, provider) };
  }
}
