// What every kind of page is asked to do with the package. The result goes into `window.result`.
const OWN = "Cat SubClassOf Pet\nPet SubClassOf Animal";
const TURTLE = "<urn:Cat> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:Animal> .";

async function answers({ main, worker, textbook }) {
  const gzipped = new Response(new Blob([OWN]).stream().pipeThrough(new CompressionStream("gzip")));
  const reasoner = await worker.load(gzipped);
  return {
    core: await main.subsumes(OWN, "Animal", "Cat"),
    full: await main.subsumes(TURTLE, "urn:Animal", "urn:Cat"),
    textbook: (await textbook.normalize(OWN)).axioms.length,
    coreInWorker: await reasoner.parents("Cat"),
    fullInWorker: await worker.subsumes(new File([TURTLE], "pets"), "urn:Cat", "urn:Animal"),
  };
}

export function exercise(modules) {
  answers(modules).then(
    (result) => Object.assign(window, { result }),
    (error) => Object.assign(window, { result: String(error) }),
  );
}
