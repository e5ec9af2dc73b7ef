import "elver/worker-entry";
