import { exercise } from "./exercise.js";
import * as main from "./node_modules/elver/dist/index.js";
import * as textbook from "./node_modules/elver/dist/textbook.js";
import * as worker from "./node_modules/elver/dist/worker/index.js";

exercise({ main, worker, textbook });
