// Starts Python in the kernel's worker. JupyterLite takes this module for Pyodide itself, which
// lets it add the course's packages to Pyodide's list, and tell notice.js how far it has got.

const here = new URL(".", import.meta.url);
const channel = new BroadcastChannel(`hubauth ${self.name}`);

/** @param {string | URL} address */
async function get(address) {
  const response = await fetch(address, { cache: "no-cache" }).catch(() => undefined);
  if (!response?.ok) throw new Error(`${address} could not be fetched.`);
  return response;
}

/** For Python's `import`, which cannot wait for a promise. Empty if it fails. @param {string} address */
function getNow(address) {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.responseType = "arraybuffer";
  try {
    request.send();
    return new Uint8Array(request.response);
  } catch {
    return new Uint8Array();
  }
}

/** If its WebAssembly fails, Pyodide only warns, and waits for ever. @param {string} address */
function wasmFailure(address) {
  return new Promise((_, fail) => {
    const warn = console.warn;
    console.warn = (...words) => {
      warn(...words);
      if (words[0] === "wasm instantiation failed!") fail(new Error(`${address} did not start.`));
    };
  });
}

/** @param {Record<string, unknown>} options @param {(stage: string) => void} tell */
async function start(options, tell) {
  tell("python");
  const plan = await (await get(new URL("plan.json", here))).json();
  const home = new URL(plan.pyodide, here).href;
  const lock = await (await get(`${home}pyodide-lock.json`)).json();
  for (const [name, entry] of Object.entries(plan.packages)) {
    entry.file_name = new URL(entry.file_name, here).href;
    lock.packages[name] = entry;
  }
  const runtime = await import(`${home}pyodide.mjs`);
  const places = { indexURL: home, packageBaseUrl: home, lockFileContents: lock };
  const loading = runtime.loadPyodide({ ...options, ...places, packages: [] });
  const pyodide = await Promise.race([loading, wasmFailure(`${home}pyodide.asm.wasm`)]);

  tell("libraries");
  /** @type {string[]} */
  const faults = [];
  await pyodide.loadPackage(plan.atStart, {
    messageCallback: () => {},
    errorCallback: (/** @type {string} */ fault) => faults.push(fault),
  });
  if (faults.length) throw new Error(faults.slice(0, 2).join(" "));

  tell("starting");
  const globals = pyodide.toPy({});
  pyodide.runPython(await (await get(new URL("startup.py", here))).text(), { globals });
  globals.get("start")(pyodide.toPy(plan), new URL("../data", here).href, getNow);
  tell("ready");
  return pyodide;
}

/** What JupyterLite calls. @param {Record<string, unknown>} options */
export async function loadPyodide(options) {
  try {
    return await start(options, (stage) => channel.postMessage({ stage }));
  } catch (error) {
    channel.postMessage({ stage: "failed", cause: String(error).trim().split("\n").at(-1) });
    throw error;
  }
}
