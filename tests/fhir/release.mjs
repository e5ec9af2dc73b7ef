// The example release, with reference sets whose rows the tests count on.
import { axioms, concepts, ids, member, TOY, table } from "../snomed/support.mjs";

export const SYSTEM = "http://snomed.info/sct";
export const VERSION = `${SYSTEM}/29999999105/version/20250101`;
export const [SIMPLE, ICD, REPLACED_BY] = ["446609009", "447562003", "900000000000526001"];
export const RETIRED = ids("[Leg trouble, not otherwise described]");

const MODULE = ids("[Toy clinic module]");
const refset = (start, first, columns) => (rows) =>
  table(start, `refsetId referencedComponentId ${columns}`.trim(), ({ cells }, at) => [member(first + at), ...cells])(
    rows.map((row) => ({ module: MODULE, cells: ids(row).split(";") })),
    { time: "20250101" },
  );

export const RELEASE = [
  ...TOY.filter(({ name }) => !/Simple|Association|Map/.test(name)),
  concepts(
    [SIMPLE, ICD, REPLACED_BY].map((id) => ({ id, module: MODULE })),
    { time: "20250101" },
  ),
  axioms(
    [SIMPLE, ICD, REPLACED_BY].map((id) => ({ text: `SubClassOf(:${id} :${MODULE})`, module: MODULE })),
    { time: "20250101" },
  ),
  refset("der2_Refset_Simple", 100, "")([`${SIMPLE};[Broken leg]`, `${SIMPLE};[Broken arm]`, `${SIMPLE};${RETIRED}`]),
  refset("der2_cRefset_Association", 200, "targetComponentId")([`${REPLACED_BY};${RETIRED};[Broken leg]`]),
  refset(
    "der2_iisssccRefset_ExtendedMap",
    300,
    "mapGroup mapPriority mapRule mapAdvice mapTarget correlationId mapCategoryId",
  )([
    `${ICD};[Broken leg];1;1;TRUE;ALWAYS;X1.0;447558009;447637006`,
    `${ICD};[Broken arm];1;2;OTHERWISE TRUE;;X2.9;447561005;447637006`,
    `${ICD};[Broken arm];1;1;IFA YOUNG;IF YOUNG;X2.1;447561005;447637006`,
    `${ICD};[Infection];1;1;TRUE;NO CODE FITS;;447561005;447638001`,
  ]),
];
