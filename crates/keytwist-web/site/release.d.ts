/** Its address is from the site's root. */
interface SiteFile {
  url: string;
  integrity: string;
}

/** What the site's build tells the service worker. */
declare const RELEASE: {
  /** Of all the page's files. */
  hash: string;
  files: SiteFile[];
  /** The pieces of the engine, and of the models that come with it. */
  startup: SiteFile[];
  /** The address of every piece. */
  pieces: string[];
};
