// Drives tus-js-client as an app would: node upload.js ENDPOINT TOKEN FILE resume|terminate
// Stops after the first chunk, then resumes or terminates, and prints what it saw as JSON.
import { readFileSync } from "node:fs";
import { Upload } from "tus-js-client";

const [endpoint, token, path, action] = process.argv.slice(2);
const content = readFileSync(path);
const common = { headers: { Authorization: `Bearer ${token}` }, chunkSize: 7001, retryDelays: null };

function sendFirstChunk() {
  return new Promise((resolve, reject) => {
    const upload = new Upload(content, {
      ...common,
      endpoint,
      metadata: { filename: "nächtlich.csv" },
      onChunkComplete: () => upload.abort().then(() => resolve(upload.url)),
      onError: reject,
    });
    upload.start();
  });
}

function resume(uploadUrl) {
  const offsets = [];
  return new Promise((resolve, reject) => {
    new Upload(content, {
      ...common,
      uploadUrl,
      overridePatchMethod: true,
      onChunkComplete: (size, accepted) => offsets.push(accepted - size),
      onSuccess: () => resolve(offsets),
      onError: reject,
    }).start();
  });
}

const url = await sendFirstChunk();
const offsets = action === "resume" ? await resume(url) : await Upload.terminate(url, common);
console.log(JSON.stringify({ url, offsets }));
