// What an upload needs to outlive a reload: the files that wait, and where each was being sent.

const SAMPLE_BYTES = 64 * 2 ** 10;

/** Browsers may refuse to keep a large file. The patient then picks it again, and no byte is sent twice. */
export const keepFiles = (files) => inStore((store) => store.put(files, "files")).catch(() => {});
export const keptFiles = async () => (await inStore((store) => store.get("files")).catch(() => null)) ?? [];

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
export async function addressKey(file) {
  const ends = new Blob([file.slice(0, SAMPLE_BYTES), file.slice(-SAMPLE_BYTES)]);
  const bytes = new Uint8Array(await ends.arrayBuffer());
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
  return `nightpulse.upload.${file.size}.${hash}.${file.name}`;
}
