import { render } from "preact";
import { App } from "./app";
import { followAddresses } from "./route";
import "./styles/index.css";
import { guardUnsaved } from "./unsaved";
import { startClassifying } from "./workbench/classifier";

followAddresses().then(() => {
  guardUnsaved();
  startClassifying();
  render(<App />, document.body.appendChild(Object.assign(document.createElement("div"), { className: "app" })));
});

// Where a service worker is refused, as over plain HTTP, the page still works while it is online.
if (import.meta.env.PROD) navigator.serviceWorker?.register("./service-worker.js").catch(() => {});
