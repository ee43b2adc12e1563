// Runs .NET off the page's thread, so that the page stays responsive. Each message names a method of Exports.cs.
import { dotnet } from "./_framework/dotnet.js";

let stopSignal = null;

// A busy worker gets no messages, and shared memory needs headers that a static host may not send. So the page
// asks for a stop by revoking a blob's address, which can be read from here at any moment.
function isStopped() {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", stopSignal, false);
    request.send();
    return false;
  } catch {
    return true;
  }
}

const runtime = await dotnet.create();
runtime.setModuleImports("worker", {
  report(progress) {
    postMessage({ progress });
    return isStopped();
  },
});
const { Exports } = (await runtime.getAssemblyExports(runtime.getConfig().mainAssemblyName)).PureCover.Playground;

addEventListener("message", ({ data }) => {
  stopSignal = data.stopSignal;
  try {
    postMessage({ reply: JSON.parse(Exports[data.method](...data.args)) });
  } catch (fault) {
    postMessage({ reply: { error: String(fault.message ?? fault) } });
  }
});
postMessage({ reply: {} });
