// A WFDB record is a header and the files that it names. The server takes them as one zip archive.

const LARGEST_ZIP_BYTES = 2 ** 32 - 2 ** 20;
const CHUNK_BYTES = 4 * 2 ** 20;
const HEADER_BYTES = 2 ** 20;
const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

const stem = (name) => name.replace(/\.gz$/i, "").replace(/\.[^.]*$/, "");
const copyMark = (name) => stem(name).match(/ ?\(\d+\)$/)?.[0] ?? ""; // a phone saves a second rec.dat as "rec (1).dat"

/** The picked files, with each record's own joined into one. A header that is alone stays as it is. */
export async function withRecordsZipped(files) {
  const named = new Map();
  const zippedAs = new Map();
  for (const header of files.filter((file) => /\.hea(\.gz)?$/i.test(file.name))) {
    const lines = (await header.slice(0, HEADER_BYTES).text()).split("\n");
    const names = lines.map((line) => line.trim().split(/\s/)[0]);
    const mark = copyMark(header.name);
    const isListed = (name) => names.includes(name) || names.includes(stem(name));
    const belongs = ({ name }) =>
      copyMark(name) === mark && (isListed(name.replace(mark, "")) || stem(name) === stem(header.name));
    named.set(header, files.filter((file) => file !== header && belongs(file)));
    for (const file of named.get(header)) {
      const unmarked = file.name.replace(mark, "");
      const inOtherCase = names.find((name) => name.toLowerCase() === unmarked.toLowerCase());
      zippedAs.set(file, new File([file], names.includes(unmarked) ? unmarked : (inOtherCase ?? unmarked)));
    }
  }
  const parts = new Set([...named.values()].flat());
  const result = [];
  for (const file of files.filter((file) => !parts.has(file))) {
    const members = new Set([file]);
    for (const member of members) named.get(member)?.forEach((part) => members.add(part)); // segments have headers too
    const renamed = [...members].map((member) => zippedAs.get(member) ?? member);
    result.push(members.size > 1 ? await zip(renamed, `${stem(file.name)}.zip`) : file);
  }
  return result.length ? result : files;
}

/** Uncompressed, sorted and undated, so the same files give the same bytes and an upload can resume. */
async function zip(files, zipName) {
  const entries = [];
  const directory = [];
  let offset = 0;
  for (const file of files.sort((one, other) => (one.name < other.name ? -1 : 1))) {
    if (offset + file.size > LARGEST_ZIP_BYTES) throw new Error("These files are too large to send from a phone.");
    const name = new TextEncoder().encode(file.name);
    // Version 2.0, names in UTF-8, stored, dated 1 January 1980.
    const shared = [short(20, 0x800, 0, 0, 0x21), long(await crc32(file), file.size, file.size), short(name.length, 0)];
    const entry = new Blob([long(0x04034b50), ...shared, name, file]);
    directory.push(long(0x02014b50), short(20), ...shared, short(0, 0, 0), long(0, offset), name);
    entries.push(entry);
    offset += entry.size;
  }
  const listing = new Blob(directory);
  const end = [long(0x06054b50), short(0, 0, files.length, files.length), long(listing.size, offset), short(0)];
  return new File([...entries, listing, ...end], zipName);
}

// Typed arrays are little-endian on every phone, as zip is.
const short = (...values) => Uint16Array.from(values);
const long = (...values) => Uint32Array.from(values);

async function crc32(file) {
  let crc = -1;
  for (let start = 0; start < file.size; start += CHUNK_BYTES) {
    const bytes = new Uint8Array(await file.slice(start, start + CHUNK_BYTES).arrayBuffer());
    for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  }
  return ~crc;
}
