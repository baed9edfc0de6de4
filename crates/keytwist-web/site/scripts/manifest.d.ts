// The type of `manifest.js`, which the site's build writes.

import type { Download, Piece } from "../workers/sections.js";
import type { Language } from "../workers/wasm.js";

declare const manifest: {
  /** The answer of the route `about`, so that the page is ready before the engine is. */
  about: { max_body_bytes: number };
  engine: Download;
  languages: Language[];
  /** By names such as `en/deep`. */
  sections: Record<string, Download>;
  /** What is downloaded with the engine. */
  first: Piece[];
  /** What short texts, flags and XOR need too, which follows in the background. */
  soon: Piece[];
};
export default manifest;
