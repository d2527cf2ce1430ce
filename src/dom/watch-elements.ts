import { matching, type Root, type Scanner } from "./scanner.js";

export interface Watch {
  selector: string;
  /** The attributes whose change makes an element worth another look. */
  attributes: string[];
  signal: AbortSignal;
  /** Told of each element that matches as it arrives or changes, or whose attribute has gone. */
  visit(element: Element): void;
}

export interface Watcher {
  /** Watches a root from now on. It is safe to repeat. */
  watch(root: Root): void;
  /** Watches each root that `scanner` watches from now on, once that has read it. */
  accompany(scanner: Scanner): void;
  /** Visits every match in every watched root. */
  visitAll(): void;
}

/** Watches roots for one kind of element. It keeps neither the elements nor the roots alive. */
export function createWatcher({ selector, attributes, signal, visit }: Watch): Watcher {
  const watched = new WeakSet<Node>();
  const roots = new Set<WeakRef<Root>>();
  const search = (root: Root): void => matching(root, selector).forEach(visit);

  const observer = new MutationObserver((records) => {
    for (const { attributeName, target, addedNodes } of records) {
      if (attributeName) visit(target as Element);
      for (const node of addedNodes) if ((node as Element).localName) search(node as Element);
    }
  });
  signal.addEventListener("abort", () => {
    observer.disconnect();
    roots.clear();
  });

  const watcher: Watcher = {
    watch(root) {
      if (signal.aborted || watched.has(root)) return;
      watched.add(root);
      roots.add(new WeakRef(root));
      observer.observe(root, { childList: true, subtree: true, attributeFilter: attributes });
      search(root);
    },

    accompany(scanner) {
      const { watch } = scanner;
      scanner.watch = (root) => {
        watch(root);
        watcher.watch(root);
      };
    },

    visitAll() {
      for (const reference of roots) {
        const root = reference.deref();
        if (root) search(root);
        else roots.delete(reference);
      }
    },
  };
  return watcher;
}
