// Gets the sections of models for the engine. A search cannot be paused, so all of this blocks, as a worker may.

/**
 * @typedef {{ url: string, size: number, integrity: string }} Piece one file of the site
 * @typedef {{ label: string, pieces: Piece[] }} Download
 * @typedef {"hand over" | "do without" | "download nothing"} OnTrouble what a slow or a wrong download leads to
 */

/** A download that blocks cannot tell a slow line from a dead one. After this long the page, which can, takes over. */
const BLOCKING_MS = 20_000;

export class Sections {
  /** The pieces that are at hand, by their addresses. @type {Map<string, Blob>} */
  #kept = new Map();
  /** @type {OnTrouble} */
  #onTrouble = "hand over";
  /** The section that the page is to download. @type {string | undefined} */
  wanted;

  /**
   * @param {Record<string, Download>} downloads by names such as `en/deep`
   * @param {(news: import("./engine-worker.js").News) => void} tell
   */
  constructor(downloads, tell) {
    this.downloads = downloads;
    this.tell = tell;
  }

  /** Starts on a request. @param {Map<string, Blob>} kept @param {OnTrouble} onTrouble */
  begin(kept, onTrouble) {
    [this.#kept, this.#onTrouble, this.wanted] = [kept, onTrouble, undefined];
  }

  /** @param {string} name @param {() => boolean} isCancelled */
  fetch(name, isCancelled) {
    const { label, pieces } = this.downloads[name];
    const total = pieces.reduce((sum, { size }) => sum + size, 0);
    const section = new Uint8Array(total);
    let done = 0;
    for (const piece of pieces) {
      let bytes = this.#read(piece);
      if (!bytes && this.#onTrouble !== "download nothing" && !isCancelled()) {
        this.tell({ progress: { stage: `downloading ${label}`, done, total } });
        bytes = this.#download(name, piece);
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
    this.#handOver(name);
  }

  /** @param {string} name */
  #handOver(name) {
    if (this.#onTrouble !== "hand over") return;
    this.wanted = name;
    this.#onTrouble = "download nothing";
  }

  /** @param {Piece} piece */
  #read({ url, size }) {
    const blob = this.#kept.get(url);
    try {
      return blob?.size === size ? new FileReaderSync().readAsArrayBuffer(blob) : undefined;
    } catch {
      // The browser has cleared its storage since.
      return undefined;
    }
  }

  /** @param {string} name @param {Piece} piece @returns {ArrayBuffer | undefined} */
  #download(name, piece) {
    const request = new XMLHttpRequest();
    request.open("GET", new URL(`../${piece.url}`, import.meta.url), false);
    request.responseType = "arraybuffer";
    request.timeout = BLOCKING_MS;
    try {
      request.send();
    } catch (error) {
      if (error instanceof DOMException && error.name === "TimeoutError") {
        this.#handOver(name);
        // Each further download would take as long.
        this.#onTrouble = "download nothing";
      }
      return undefined;
    }
    // Some hosts answer any address with a page of their own.
    if (request.status !== 200 || request.response.byteLength !== piece.size) {
      this.#handOver(name);
      return undefined;
    }
    this.tell({ downloaded: { piece, blob: new Blob([request.response]) } });
    return request.response;
  }
}
