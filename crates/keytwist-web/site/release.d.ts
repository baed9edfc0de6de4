/** What the site's build tells the service worker. Addresses are from the site's root. */
declare const RELEASE: {
  /** Of all the page's files. */
  hash: string;
  files: string[];
  /** The pieces of the engine, and of the models that come with it. */
  startup: string[];
};
