// For each exercise: answers that must pass, and answers that must fail, each with what its feedback must say.

const MORE = /says something that the task does not/;
const LESS = /says less than the task asks/;
const RESTATES = /restates the goal/;
const MENTIONS = /without mentioning/;
const UNMET = /does not follow/;
const UNWANTED = /follows, and should not/;
const EMPTY = /can have no members|contradict/;

const predict = (right) => ({
  right: [right],
  wrong: ["Yes", "No", "Not decided"].filter((choice) => choice !== right).map((choice) => [choice, /follow|decide/]),
});

const SHIN = "group some (site some Shin and damage some Break)";
const CHAIN = "locatedIn o partOf SubPropertyOf locatedIn";
const MAMMAL = "\nAnimal and has some MilkGland SubClassOf Mammal";
const PAINKILLERS = "Aspirin SubClassOf Painkiller\nParacetamol SubClassOf Painkiller\n";
const DOZEN = "Dozen EquivalentTo count value 12";
const risk = (age, mg) => `age some ${age} and takes some (mg some ${mg}) SubClassOf AtRisk`;
const safe = (comparison) => `SafelyDosed EquivalentTo Patient and (dose, weight) only [${comparison}]`;
const herbivore = (diet) => `Herbivore EquivalentTo Animal and ${diet}`;

export const ANSWERS = {
  "first-subsumption": predict("Yes"),
  "necessary-or-sufficient": predict("No"),
  "missing-link": {
    right: [
      "Crustacean SubClassOf Animal",
      "Shrimp ⊑ Animal",
      "not Animal SubClassOf not Crustacean",
      "SubClassOf(Crustacean Arthropod) SubClassOf(Arthropod Animal)",
      "Shrimp SubClassOf Animal and Food\nCrab SubClassOf Crustacean",
      "Animal EquivalentTo Fish or Crustacean or Other",
      "Fish or Crustacean SubClassOf Animal # as everyone knows",
    ],
    wrong: [
      ["Thing SubClassOf Animal", MORE],
      ["Shrimp SubClassOf Fish", MORE],
      ["eats Range Animal", MORE],
      ["Crustacean EquivalentTo Animal", MORE],
      ["Crustacean SubClassOf Animal\nAnimal SubClassOf Fish", MORE],
      ["Thing SubClassOf X\nX SubClassOf Animal", MORE],
      ["X SubClassOf Animal\nnot X SubClassOf Animal", MORE],
      ["eats some Shrimp SubClassOf eats some Animal", LESS],
      ["Eel SubClassOf Predator", RESTATES],
      ["Eel ⊑ X\nX ⊑ Predator ⊓ Y", RESTATES],
      ["Thing SubClassOf Predator", RESTATES],
      ["Eel and Fish SubClassOf Predator", MENTIONS],
      ["Reflexive: eats", UNWANTED],
      ["Shrimp SubClassOf Nothing", EMPTY],
      ["Thing SubClassOf Nothing", EMPTY],
      ["Shrimp Type Animal", UNMET],
      ["Shrimp ⊑ Animal\nClass X\nIndividual X\nX Type X\nX ⊑ Fish", MORE],
      ["Shrimp SubClassOf", /does not read/],
      ["Shrimp SubClassOf Animal\nImport <http://example.org/more>", /cannot import/],
    ],
  },
  "general-inclusion": {
    right: [
      "livesIn some FreshWater and livesIn some Sea SubClassOf Migrant",
      "Migrant ≡ Fish ⊓ ∃livesIn.Sea ⊓ ∃livesIn.FreshWater",
      "livesIn some River and livesIn some Sea ⊑ Migrant\nlivesIn some Stream and livesIn some Sea ⊑ Migrant",
      "Marine EquivalentTo livesIn some Sea\nMarine and livesIn some FreshWater SubClassOf Migrant",
    ],
    wrong: [
      ["livesIn some Sea SubClassOf Migrant", UNWANTED],
      ["livesIn some (FreshWater and Sea) SubClassOf Migrant", UNMET],
      ["Migrant SubClassOf livesIn some FreshWater and livesIn some Sea", UNMET],
      ["livesIn some Stream or (livesIn some River and livesIn some Sea) SubClassOf Migrant", MORE],
      ["Sea DisjointWith FreshWater\nlivesIn min 2 SubClassOf Migrant", MORE],
    ],
  },
  "two-injuries": predict("Yes"),
  "role-groups": {
    right: [
      `ShinFracture EquivalentTo ${SHIN}`,
      "ShinFracture ≡ ∃group.(∃damage.Break ⊓ ∃site.Shin) ⊓ Injury",
      `${SHIN} SubClassOf ShinFracture`,
    ],
    wrong: [
      ["ShinFracture EquivalentTo group some (site some Wrist and damage some Bruise)", MORE],
      [`ShinFracture EquivalentTo ${SHIN} and group some (site some Wrist)`, MORE],
      [`${SHIN} and group some (damage some Bruise) SubClassOf ShinFracture`, LESS],
      ["ShinFracture EquivalentTo group some (site some Shin) and group some (damage some Break)", UNWANTED],
      ["SkiingInjury SubClassOf ShinFracture", RESTATES],
    ],
  },
  chains: {
    right: [
      CHAIN,
      `${CHAIN}\nhasPart InverseOf partOf`,
      "locatedIn o partOf SubPropertyOf within\nwithin SubPropertyOf locatedIn",
      "Transitive: partOf\nlocatedIn ∘ partOf ⊑ locatedIn",
      "partOf SubPropertyOf locatedIn\nTransitive: locatedIn",
    ],
    wrong: [
      ["locatedIn o partOf o partOf SubPropertyOf locatedIn", LESS],
      [`${CHAIN}\nhasPart InverseOf partOf\nhasPart SubPropertyOf partOf`, MORE],
      [`${CHAIN}\nSymmetric: partOf`, MORE],
      [`${CHAIN}\npartOf o locatedIn SubPropertyOf partOf`, MORE],
      ["Transitive: locatedIn\npartOf SubPropertyOf locatedIn\nReflexive: locatedIn", MORE],
      ["partOf o partOf SubPropertyOf partOf", UNMET],
      ["partOf o locatedIn SubPropertyOf locatedIn", UNMET],
      ["partOf EquivalentTo locatedIn\nTransitive: partOf", UNWANTED],
      ["Heel SubClassOf Leg", MENTIONS],
    ],
  },
  "emptiness-spreads": predict("Yes"),
  whale: {
    right: [
      `Animal and livesIn some Sea and has some Gill SubClassOf Fish${MAMMAL}`,
      "has some Gill SubClassOf Fish\nhas some MilkGland SubClassOf Mammal",
    ],
    wrong: [
      [`Animal SubClassOf Fish${MAMMAL}`, EMPTY],
      ["Cod SubClassOf Fish\nWhale SubClassOf Mammal", RESTATES],
      [`Cod SubClassOf Fish${MAMMAL}`, RESTATES],
      [`has some Gill EquivalentTo Fish${MAMMAL}`, MORE],
      [`Animal and livesIn some Sea SubClassOf Fish or Mammal\nhas some Gill DisjointWith Mammal${MAMMAL}`, MORE],
      ["has some Gill SubClassOf Fish\nlivesIn some Sea and has some MilkGland SubClassOf Mammal", LESS],
    ],
  },
  "on-the-boundary": predict("No"),
  "dosing-rule": {
    right: [
      "∃age.[< 6] ⊓ ∃takes.∃mg.[> 250] ⊑ AtRisk",
      "AtRisk EquivalentTo takes some (mg > 500/2) and age < 6.0",
      risk("[>= 0, < 6]", "[> 250]"),
      `Patient and ${risk("[< 6]", "[> 250]")}`,
      "Strong EquivalentTo mg > 250\nYoung EquivalentTo age < 6\nYoung and takes some Strong SubClassOf AtRisk",
      `Few EquivalentTo real[< 6]\n${risk("Few", "[> 250]")}`,
    ],
    wrong: [
      [risk("[<= 5]", "[> 250]"), LESS],
      [risk("[< 6]", "[>= 250.5]"), LESS],
      [risk("[>= 1, < 6]", "[> 250]"), LESS],
      [risk("[!= 6]", "[> 250]"), MORE],
      [risk("[< 6]", "[!= 250]"), MORE],
      [risk("[<= 6]", "[> 250]"), UNWANTED],
      [risk("[< 6]", "[>= 250]"), UNWANTED],
      ["age some [< 4] and takes some AdultTablet ⊑ AtRisk\nage value 5 ⊑ AtRisk", MORE],
    ],
  },
  "unsafe-range": predict("Not decided"),
  "make-it-safe": {
    right: ["age some [<= 1] SubClassOf InNappies", "age < 2 ⊑ InNappies"],
    wrong: [
      ["age some [< 1] SubClassOf InNappies", UNMET],
      ["age some [< 3] SubClassOf InNappies", UNWANTED],
      ["InNappies EquivalentTo age some [< 2]", MORE],
      ["age some integer[< 2] SubClassOf InNappies", MORE],
      ["Infant SubClassOf InNappies", RESTATES],
    ],
  },
  "back-into-el": {
    right: [PAINKILLERS + DOZEN, `${PAINKILLERS}Dozen ⊑ count value 12\ncount value 12.0 ⊑ Dozen`],
    wrong: [
      [`Aspirin or Paracetamol SubClassOf Painkiller\n${DOZEN}`, /outside OWL 2 EL/],
      [`${PAINKILLERS}count value 12 SubClassOf Dozen`, LESS],
      [`Thing SubClassOf Painkiller\n${DOZEN}`, MORE],
      [`Aspirin EquivalentTo Paracetamol\nAspirin SubClassOf Painkiller\n${DOZEN}`, MORE],
      [`${PAINKILLERS}holds some Aspirin SubClassOf Dozen`, MORE],
    ],
  },
  "age-bands": {
    right: [
      "age value 65 SubClassOf ReducedDose",
      "age some integer[>= 18, <= 65] SubClassOf StandardDose",
      "age >= 65 SubClassOf ReducedDose",
      "age some [> 64, < 66] SubClassOf ReducedDose",
    ],
    wrong: [
      ["age value 65 SubClassOf Nothing", MORE],
      ["age Range integer[!= 65]", MORE],
      ["age value 65 SubClassOf age value 66", MORE],
      ["age some integer[>= 60] SubClassOf ReducedDose", MORE],
      ["age value 65 SubClassOf StandardDose and ReducedDose", MORE],
      ["age value 65 SubClassOf StandardDose or ReducedDose", LESS],
      ["age value 64 SubClassOf StandardDose", UNMET],
    ],
  },
  "melting-and-boiling": {
    right: [
      "Functional: melts\nFunctional: boils",
      "Thing SubClassOf melts max 1 and boils max 1",
      "Substance SubClassOf melts max 1, boils max 1",
      "Substance SubClassOf melts exactly 1 and boils exactly 1",
    ],
    wrong: [
      ["Functional: melts", UNMET],
      ["melts value 0 SubClassOf melts only {0}\nboils value 100 SubClassOf boils only {100}", LESS],
      ["melts value 0 SubClassOf (melts, boils) only [melts < boils]", MORE],
      ["melts Range [< 50]\nboils Range [> 50]", UNWANTED],
    ],
  },
  "dose-by-weight": {
    right: [
      safe("dose <= 2 * weight"),
      safe("weight >= 0.5 * dose"),
      "SafelyDosed EquivalentTo Patient and not ((dose, weight) some [dose > 2 * weight])",
      "Patient and (weight, dose) some [2 * weight >= dose] SubClassOf SafelyDosed",
    ],
    wrong: [
      [safe("dose <= 2.1 * weight"), MORE],
      [safe("dose <= 2 * weight + 0.5"), MORE],
      ["weight some [>= 15] SubClassOf SafelyDosed", MORE],
      [safe("dose < 2 * weight"), UNMET],
      [safe("dose <= 3 * weight"), UNWANTED],
    ],
  },
  "only-is-not-some": predict("Yes"),
  "some-is-not-only": {
    right: [herbivore("eats some Plant and eats only Plant"), "Herbivore ≡ Animal ⊓ ∃eats.⊤ ⊓ ¬∃eats.¬Plant"],
    wrong: [
      [herbivore("eats only Plant"), UNWANTED],
      [herbivore("eats some Reed and eats only Reed"), MORE],
      [herbivore("eats some Plant and not (eats some Animal)"), MORE],
      ["Herbivore EquivalentTo eats some Plant and eats only Plant", MORE],
      ["Herbivore SubClassOf Animal and eats some Plant and eats only Plant", UNMET],
    ],
  },
  "open-world": predict("No"),
  closure: {
    right: ["Vole SubClassOf eats only (Reed or Sedge)", "Vole DisjointWith eats some (not Reed and not Sedge)"],
    wrong: [
      ["Vole SubClassOf eats only (Reed and Sedge)", EMPTY],
      ["Vole SubClassOf eats only Reed or eats only Sedge", EMPTY],
      ["Vole SubClassOf eats only Plant", LESS],
      ["eats Range Reed or Sedge", MORE],
      ["Vole SubClassOf eats max 2", MORE],
      ["Vole EquivalentTo Animal and eats some Reed and eats some Sedge and eats only (Reed or Sedge)", MORE],
    ],
  },
  "domain-is-no-check": predict("Yes"),
  "two-domains": {
    right: ["lays Domain Bird or Fish", "∃lays.⊤ ⊓ ¬Fish ⊑ Bird"],
    wrong: [
      ["lays Domain Bird and Fish", EMPTY],
      ["lays Domain Fish", EMPTY],
      ["Thing SubClassOf Bird or Fish", MORE],
      ["lays some Egg SubClassOf Bird or Fish", LESS],
      ["lays Range Bird or Fish", UNMET],
    ],
  },
  "two-names": predict("Yes"),
  "tell-them-apart": {
    right: [
      "DifferentIndividuals: dot, kit, pip",
      "pip : A\nkit : B\ndot : C\nDisjointClasses: A, B, C",
      "pip ≠ kit\nkit ≠ dot\ndot DifferentFrom pip",
    ],
    wrong: [
      ["pip DifferentFrom kit\nkit DifferentFrom dot", UNMET],
      ["hasCub some Thing SubClassOf hasCub min 3", MORE],
      ["ada Type BusyMother", RESTATES],
    ],
  },
  branches: predict("Yes"),
  blocking: predict("No"),
};

/** Exercises as a teacher may write them, with no model answer. */
export const LABELLED = {
  version: 1,
  kind: "add",
  title: "Labels",
  given: [
    "Prefix: ex: <http://example.org/>",
    'ex:C1 label "sea otter"',
    'ex:C2 label "fish eater"',
    "ex:C1 SubClassOf ex:eats some ex:Eel",
  ],
  goals: "'sea otter' SubClassOf 'fish eater'",
  avoid: "ex:Eel SubClassOf ex:C2",
  profile: "el",
};

export const CONTRADICTORY = {
  version: 1,
  kind: "repair",
  title: "Penguins",
  given: ["Sparrow SubClassOf Songbird", "Songbird SubClassOf Bird"],
  start: ["Bird SubClassOf Flier", "Penguin SubClassOf Bird", "Penguin DisjointWith Flier", "pingo Type Penguin"],
  goals: "Sparrow SubClassOf Flier",
};

export const PENGUINS = CONTRADICTORY.start.slice(1).join("\n");
