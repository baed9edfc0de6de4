// How a busy worker learns of Cancel. It hears no message while it works, and shared memory needs special headers,
// so each job has an object URL, which the page revokes. To read one sends nothing anywhere.

const ASK_EVERY_MS = 25;

/** @param {string} url */
function isLive(url) {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  // Firefox would try to read it as XML.
  request.responseType = "text";
  try {
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

/** A host's own content policy may forbid object URLs. Then the page has to end the worker instead. */
const CAN_ASK = isLive(URL.createObjectURL(new Blob(["."])));

/** Gives a check that is cheap enough to call often. @param {string} ticket the job's URL */
export function watchTicket(ticket) {
  let [lastAsked, isCancelled] = [performance.now(), false];
  return () => {
    if (isCancelled || performance.now() - lastAsked < ASK_EVERY_MS) return isCancelled;
    isCancelled = CAN_ASK && !isLive(ticket);
    lastAsked = performance.now();
    return isCancelled;
  };
}
