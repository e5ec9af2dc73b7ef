import { CALLBACK, checkFields } from "./options.js";
import type { Build, Configuration } from "./types.js";

type Located = ReturnType<NonNullable<Configuration["wasm"]>>;

/** What `configure` has been told. A worker, which must ask its owner, locates the wasm with a promise. */
export const settings: {
  wasm?: ((build: Build) => Located | Promise<Located>) | undefined;
  worker?: Configuration["worker"] | undefined;
} = {};

/**
 * Says where the package's files are, for those who host them themselves. It holds for the calls that follow. A field
 * that is left out stays as it was, and one that is `undefined` goes back to the default.
 */
export function configure(configuration: Configuration): void {
  Object.assign(settings, checkFields(configuration, { wasm: CALLBACK, worker: CALLBACK }));
}
