// Writes one download. It classifies for itself, so that a huge hierarchy reaches the page as a Blob and never as objects.
import { classify, type Input, load, type Options } from "elver";
import { toTsv } from "elver/tsv";

export interface DownloadRequest {
  format: "owl" | "tsv" | "json";
  input: Input;
  options: Options;
}

async function write({ format, input, options }: DownloadRequest): Promise<string> {
  if (format === "owl") return (await load(input, options)).write({ axioms: "inferred" });
  const hierarchy = await classify(input, options);
  return format === "tsv" ? toTsv(hierarchy) : JSON.stringify(hierarchy);
}

addEventListener("message", ({ data }: MessageEvent<DownloadRequest>) => {
  write(data).then(
    (text) => postMessage(new Blob([text])),
    (error: Error) => postMessage(error.message),
  );
});
