// The JavaScript side of the engine's interface. The Rust side is `crates/keytwist-site`.

/**
 * @typedef {{ code: string, start: number[] }} Language a model's file, as far as the end of its header
 * @typedef {object} Host
 * @property {(name: string) => Uint8Array | undefined} fetchSection gives one such as `en/deep`, still gzipped
 * @property {(name: string) => void} rejectSection hears that one came damaged
 * @property {() => boolean} isCancelled
 * @property {(progress: { stage: string, done: number, total: number }) => void} progress
 * @typedef {(route: string, body: Uint8Array) => string} Engine answers a request with JSON
 */

/** @param {WebAssembly.Module} module @param {Language[]} languages @param {Host} host @returns {Promise<Engine>} */
export async function startEngine(module, languages, host) {
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
  /** What the engine has yet to take. @type {Uint8Array[]} */
  const inputs = [encoder.encode(JSON.stringify(languages))];
  let reply = "";

  // Pointers arrive as signed numbers.
  /** @type {(at: number, length: number) => Uint8Array} */
  const view = (at, length) => new Uint8Array(engine.memory.buffer, at >>> 0, length);
  /** @type {(at: number, length: number) => string} */
  const text = (at, length) => decoder.decode(view(at, length));

  /** @type {Record<string, (...numbers: number[]) => unknown>} */
  const imports = {
    input_length: () => inputs[0].length,
    take_input: (to) => view(to, inputs[0].length).set(inputs.splice(0, 1)[0]),
    fetch_section(at, length) {
      const section = host.fetchSection(text(at, length));
      if (section) inputs.push(section);
      return Boolean(section);
    },
    reject_section: (at, length) => host.rejectSection(text(at, length)),
    is_cancelled: host.isCancelled,
    progress: (at, length, done, total) => host.progress({ stage: text(at, length), done, total }),
    reply: (at, length) => (reply = text(at, length)),
    log: (at, length) => console.error(text(at, length)),
  };
  const { exports } = await WebAssembly.instantiate(module, { host: imports });
  const engine = /** @type {{ memory: WebAssembly.Memory, start_engine(): void, answer_request(): void }} */ (exports);
  engine.start_engine();
  return (route, body) => {
    inputs.push(encoder.encode(route), body);
    engine.answer_request();
    return reply;
  };
}
