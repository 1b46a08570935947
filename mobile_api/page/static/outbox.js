// What an upload needs to outlive a reload: the files that wait, and where each was being sent.

import { connection } from "./api.js";

const SAMPLE_BYTES = 64 * 2 ** 10;

/** Browsers may refuse to keep a large file. The patient then picks it again, and no byte is sent twice. */
export const keepFiles = (files, stated) => inStore((store) => store.put({ files, stated }, owner())).catch(() => {});
export const dropFiles = () => inStore((store) => store.clear()).catch(() => {});
const owner = () => connection()?.id ?? "files"; // a connection made by an earlier version has no id

/** `{files, stated}`, where the latter is the metadata that the patient gave. */
export async function keptFiles() {
  const kept = (await inStore((store) => store.get(owner())).catch(() => null)) ?? [];
  return Array.isArray(kept) ? { files: kept } : kept;
}

function inStore(action) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("nightpulse");
    opening.onupgradeneeded = () => opening.result.createObjectStore("outbox");
    opening.onerror = reject;
    opening.onsuccess = () => {
      const transaction = opening.result.transaction("outbox", "readwrite");
      const request = action(transaction.objectStore("outbox"));
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = reject;
      opening.result.close();
    };
  });
}

/**
 * The key under which a file's upload address is kept. A sensor may give every night the same name and size,
 * and a phone may date a file by when it was picked, so the key rests on a hash (FNV-1a) of both ends.
 */
export async function addressKey(file, stated) {
  const ends = new Blob([file.slice(0, SAMPLE_BYTES), file.slice(-SAMPLE_BYTES)]);
  const bytes = new Uint8Array(await ends.arrayBuffer());
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
  return `nightpulse.upload.${file.size}.${hash}.${[file.name, ...Object.values(stated)].join(".")}`;
}
