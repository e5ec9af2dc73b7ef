// The two choices that change what axioms mean or what is found. They travel with work, links and exercises.
import type { Options } from "elver/worker";
import type { Fields } from "./fields";

export const NUMBERS = ["natural", "integer", "rational", "real"] as const;
export const NUMBER_SIGNS = { natural: "ℕ", integer: "ℤ", rational: "ℚ", real: "ℝ" };

export interface Settings {
  numbers: (typeof NUMBERS)[number];
  cases: boolean;
}

export const DEFAULT_SETTINGS: Settings = { numbers: "real", cases: true };

export function readSettings(fields: Fields): Settings {
  return {
    numbers: fields.choice("numbers", NUMBERS, DEFAULT_SETTINGS.numbers),
    cases: fields.flag("cases", DEFAULT_SETTINGS.cases),
  };
}

export function optionsFor({ numbers, cases }: Settings): Options {
  return { numbers, languages: [...navigator.languages, "en"], ...(cases ? {} : { caseLimit: 0 }) };
}
