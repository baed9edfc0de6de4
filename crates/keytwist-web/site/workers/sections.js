// Gets the sections of models for the engine. A search cannot be paused, so all of this blocks, as a worker may.

/**
 * @typedef {{ url: string, size: number }} Piece one file of the site
 * @typedef {{ label: string, pieces: Piece[] }} Download
 */

/** A piece is small, so this is reached only if the connection is dead. */
const TIMEOUT_MS = 30_000;

export class Sections {
  /** The pieces that are at hand, by their addresses. @type {Map<string, Blob>} */
  kept = new Map();
  /** After one timeout a request tries no further download, since each would take as long. */
  isStalled = false;

  /**
   * @param {Record<string, Download>} downloads by names such as `en/deep`
   * @param {(news: import("./engine-worker.js").News) => void} tell
   */
  constructor(downloads, tell) {
    this.downloads = downloads;
    this.tell = tell;
  }

  /** @param {string} name @param {() => boolean} isCancelled */
  fetch(name, isCancelled) {
    const { label, pieces } = this.downloads[name];
    const total = pieces.reduce((sum, { size }) => sum + size, 0);
    const section = new Uint8Array(total);
    let done = 0;
    for (const piece of pieces) {
      let bytes = this.#read(piece);
      if (!bytes && !this.isStalled && !isCancelled()) {
        this.tell({ progress: { stage: `downloading ${label}`, done, total } });
        bytes = this.#download(piece);
      }
      if (!bytes) return undefined;
      section.set(new Uint8Array(bytes), done);
      done += piece.size;
    }
    return section;
  }

  /** @param {string} name */
  reject(name) {
    for (const { url } of this.downloads[name].pieces) this.tell({ forget: url });
  }

  /** @param {Piece} piece */
  #read({ url, size }) {
    const blob = this.kept.get(url);
    try {
      return blob?.size === size ? new FileReaderSync().readAsArrayBuffer(blob) : undefined;
    } catch {
      // The browser has cleared its storage since.
      return undefined;
    }
  }

  /** @param {Piece} piece @returns {ArrayBuffer | undefined} */
  #download({ url, size }) {
    const request = new XMLHttpRequest();
    request.open("GET", new URL(`../${url}`, import.meta.url), false);
    request.responseType = "arraybuffer";
    request.timeout = TIMEOUT_MS;
    try {
      request.send();
    } catch (error) {
      this.isStalled = error instanceof DOMException && error.name === "TimeoutError";
      return undefined;
    }
    // Some hosts answer any address with a page of their own.
    if (request.status !== 200 || request.response.byteLength !== size) return undefined;
    this.tell({ keep: { url, blob: new Blob([request.response]) } });
    return request.response;
  }
}
