// Carries a request to the engine in a worker. The site's build puts this in the place of the page's own file.

import manifest from "./manifest.js";
import * as offline from "./offline.js";
import { Runner } from "./runner.js";
import { engineModule, loaded, mayPass } from "./startup.js";
import { worded } from "./wording.js";

/** @import { Watch } from "../../page/scripts/engine.js" */

const SEARCHES = ["crack", "period", "explain"];
const DOWNLOAD_ADVICE = "the text may need what was left out; check the connection, and try again";

// Two workers, so that editing a key never waits for a search.
const [searcher, helper] = [new Runner(), new Runner()];

// The download starts while the user is still looking for their text. The first request tells of any failure.
engineModule().catch(() => {});
loaded.then(() => offline.prepare(() => searcher.idle()));

/** Gives a route's answer, or throws its error. @param {string} route @param {Blob} [body] @param {Watch} [watch] */
export async function request(route, body = new Blob(), watch) {
  if (route === "about") return manifest.about;
  if (body.size > manifest.about.max_body_bytes) {
    throw new Error("this is over the limit of 2 MiB; give a part of the text, or use the command line");
  }
  const json = await (SEARCHES.includes(route) ? searcher : helper).run(route, body, watch);
  watch?.signal.throwIfAborted();
  const answer = JSON.parse(json);
  if (answer.error) throw answer.can_retry ? mayPass(answer.error) : new Error(worded(answer.error));
  // The engine's advice takes the text to be at fault.
  if (answer.left_out && answer.verdict === "unsolved") answer.advice = [DOWNLOAD_ADVICE];
  return answer;
}
