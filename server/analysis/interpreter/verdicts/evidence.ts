// What the interpreter has seen of each value in question, and the verdict that follows. A fallback stands only if all
// fallbacks agree, and no other use of the value could tell it from leaving the value out.
import { getOrCreate } from "../../../engine/collections/maps";
import { ts } from "../../../engine/syntax/compiler";
import { type Primitive, SOMETHING, UNKNOWN, isPrimitive } from "../../expressions/constant-folding";
import { isModelCode } from "../../libraries/libraries";
import { type Answer, type Fallback, type FallbackForm, type OtherValue, areAlike } from "./answer";
import { type Arm, avoidsAll } from "./arms";
import { Assumption } from "./assumptions";
import { armTakenIn, everyExposureIn, exposuresOf, isAsWritten, loadedValueOf, together } from "../memory/provenance";
import { Comparison, Supposition, constantIn, loadedConstantIn } from "../memory/supposition";
import { ANYTHING, DERIVED, EVERY_KEY, type Exposures, type Value, constant, keysOf } from "../memory/values";

/** How a value is used. A guard is a test, one arm of which throws. */
export type UseKind = "value" | "test" | "throws if true" | "throws if false";

interface FallbackSite {
  value: Value;
  site?: ts.Node;
  form: FallbackForm;
  isOwn: boolean;
  arm?: Arm;
  /** The value is an object that had been changed since it was written, so its text would mislead. */
  isChanged: boolean;
  /** Only a call that gives these other keys gets there. */
  onlyWith?: ReadonlySet<string>;
}

interface Facts {
  traits: Omit<
    Answer,
    "fallback" | "isRuledOut" | "doubtful" | "otherValues" | "isIgnored" | "tellsApart" | "mayBeConfigured"
  >;
  sites: FallbackSite[];
  /** What depends on the value before it has met a fallback. */
  uses: { value: Value; as: UseKind; arm?: Arm }[];
  /** Where it is first read by its name. */
  firstRead?: ts.Node;
  standIns: string[];
  hasUnknownFallback?: boolean;
  /** The code puts something else in its place, on every run or on some. */
  overwritten?: "always" | "sometimes";
  isRequired?: boolean;
}

/** The caller's keys went, as a whole, where they could not be followed. */
interface Escape {
  has(key: string): boolean;
  arm?: Arm;
  /** They were not merely looked at, as by `options[name]`. */
  isHandedOn: boolean;
  /** Where they went, code may take one by its name. A comparison key by key does not, nor does a patch. */
  mayBeNamed: boolean;
}

export class Evidence {
  readonly escapes: Escape[] = [];
  readonly otherValues: { value: OtherValue; has(key: string): boolean }[] = [];
  /** The options were copied onto an object that was there before. */
  isPatch = false;
  /** The function itself laid them over a table that could not be read. */
  isShadowedByOwnCode = false;
  /** It went through all the keys of a table that may have been changed, and may have lost sight of the options there. */
  hasMetSetting = false;
  /** What all keys rest on. */
  readonly exposures = new Set<Exposures>();
  readonly assumptions = new Set<Assumption>();
  private readonly facts = new Map<string, Facts>();

  of(key: string): Facts {
    return getOrCreate(this.facts, key, () => ({ traits: {}, sites: [], uses: [], standIns: [] }));
  }

  /** If the code was not read to its end, only what the parameters declare is sure. `EVERY_KEY` has all other keys. */
  answers(isWhole: boolean): Map<string, Answer> {
    const keys = new Set([...this.facts.keys()].map((key) => (key.startsWith(DERIVED) ? key.slice(1) : key)));
    const areKeysUsed = this.isPatch || this.escapes.length > 0 || [...keys].some((key) => this.isNamed(key));
    const answerOf = (key: string): Answer => {
      const otherValues = this.otherValues.filter(({ has }) => has(key)).map(({ value }) => value);
      const isIgnored = isWhole && areKeysUsed && otherValues.length === 0 && !this.mayBeNamed(key);
      const tests = [key, DERIVED + key].flatMap((each) =>
        this.of(each).uses.flatMap(({ value, as }) => (as === "test" ? [[each, value] as const] : [])),
      );
      return {
        ...(tests.length > 0 && { tellsApart: tellerOf(tests) }),
        ...this.of(key).traits,
        ...this.verdictOn(key, isWhole),
        ...(otherValues.length > 0 && { otherValues }),
        ...(isIgnored && { isIgnored }),
      };
    };
    return new Map([...keys, EVERY_KEY].map((key) => [key, answerOf(key)]));
  }

  /** Whether the code takes the key by its name, out of the options or out of what unread code made of them. */
  isNamed(key: string): boolean {
    return [key, DERIVED + key].some((each) => this.of(each).traits.isRead || this.of(each).uses.length > 0);
  }

  /** Whether a function that got the options, and was not read, is seen to set the key. */
  mayBeSetByHook: (key: string) => boolean = () => false;

  private mayBeNamed(key: string): boolean {
    return this.isNamed(key) || this.escapes.some((escape) => escape.mayBeNamed && escape.has(key));
  }

  private verdictOn(key: string, isWhole: boolean): Answer {
    const { sites, overwritten, isRequired, traits } = this.of(key);
    const isArgument = /^\d+$/.test(key);
    const declared = sites.find(({ form }) => form === "declared");
    if (declared || !isWhole) {
      const fallback = declared && fallbackAt(declared);
      // Only `arguments` can tell a declared default from the same value given.
      const isToldApart = fallback && isArgument && !this.isIndistinguishable(key, fallback, sites);
      return isToldApart ? { isRuledOut: true } : { fallback };
    }
    const escapes = this.escapes.filter((escape) => escape.has(key));
    if (isRequired || (overwritten === "always" && !traits.isRead && escapes.length === 0)) return { isRuledOut: true };

    const { written, standIns } = this.writtenSitesOf(key, isArgument);
    const counted = written.length > 0 ? written : this.impliedSitesOf(key);
    const fallbacks = counted.map(fallbackAt);
    const sure = constantsAmong(written.map(({ value }) => value));
    if (sure.length > 1 && fallbacks.every((each) => each && isPrimitive(each.constant))) return { isRuledOut: true };

    // What unread code makes of a key that has met its fallback already is not left out.
    const isCovered =
      written.length > 0 &&
      written.every(({ value }) => value !== ANYTHING) &&
      escapes.length + this.of(key).uses.length === 0;
    const derived = this.of(DERIVED + key).sites.filter(({ form }) => form !== "implied" && !isCovered);
    const [first] = fallbacks;
    const stands =
      first &&
      [...fallbacks, ...derived.map(fallbackAt)].every((each) => each && areAlike(first, each)) &&
      overwritten !== "sometimes" &&
      !this.mayBeSetByHook(key) &&
      // Unread code that runs instead of every fallback may have one of its own.
      !escapes.some(({ arm, isHandedOn }) => isHandedOn && avoidsAll(arm, counted)) &&
      (isCovered ? [key] : [key, DERIVED + key]).every((each) => this.isIndistinguishable(each, first, counted));
    const isUnsure =
      (this.hasMetSetting && !stands) || derived.length > 0 || written.some(({ value }) => mayBeSetting(value));
    if (!stands) {
      const doubtful = constantsAmong([...written, ...derived].map(({ value }) => writtenValueOf(value)));
      return { ...(doubtful.length > 0 && { doubtful }), ...(isUnsure && { mayBeConfigured: true }) };
    }
    const exposures = together([[...this.exposures], ...fallbacks.map((each) => each?.exposures ?? [])]);
    const assumptions = new Set(this.assumptions);
    if (standIns.length > 0) assumptions.add(Assumption.OtherKeysAreLeftOut);
    if (escapes.length > 0 || (isOff(first) && this.of(key).uses.some(isBare)))
      assumptions.add(Assumption.UnreadCodeAgrees);
    return {
      ...(isUnsure && { mayBeConfigured: true }),
      fallback: {
        ...first,
        standIns,
        isOnlyTested: !sites.includes(counted[0] as FallbackSite),
        exposures,
        assumptions: [...assumptions],
      },
    };
  }

  /** In `if (o.url) o.port ??= portIn(o.url)`, the one key stands in for the other, so that site does not count. */
  private writtenSitesOf(key: string, isArgument: boolean): { written: FallbackSite[]; standIns: string[] } {
    const { sites, standIns } = this.of(key);
    const all = sites.filter(({ form }) => form === "written");
    const isFromOtherKey = ({ onlyWith, value }: FallbackSite): boolean =>
      Boolean(onlyWith?.size) && value.kind === "computed" && constantIn(value) === UNKNOWN;
    const replaced = isArgument || all.every(({ onlyWith }) => onlyWith) ? [] : all.filter(isFromOtherKey);
    return {
      written: all.filter((each) => !replaced.includes(each)),
      standIns: [...standIns, ...replaced.flatMap(({ onlyWith = [] }) => [...onlyWith])],
    };
  }

  /** A flag with no fallback is off, if the code tests it and giving `true` would make a difference. */
  private impliedSitesOf(key: string): FallbackSite[] {
    const { sites, uses, firstRead: site } = this.of(key);
    if (this.of(key).hasUnknownFallback) return [];
    const implied = sites.filter((each) => each.site);
    if (implied.length > 0 || !site) return implied;
    const whenOn = new Comparison(key, true);
    const isTested = uses.some(
      ({ value, as }) => !isBare({ value, as }) && !whenOn.isSame(value, as === "value" ? as : "test"),
    );
    return isTested ? [{ value: constant(false), site, form: "implied", isOwn: true, isChanged: false }] : [];
  }

  private isIndistinguishable(key: string, fallback: Fallback, sites: readonly FallbackSite[]): boolean {
    const comparison = new Comparison(key, fallback.constant === UNKNOWN ? SOMETHING : fallback.constant);
    return this.of(key).uses.every(({ value, as, arm }) => {
      // Unread code that is handed a flag as it was given is taken to test it too.
      if (isOff(fallback) && isBare({ value, as })) return true;
      if (as === "value" || as === "test") return comparison.isSame(value, as);
      // Runs that meet no fallback may well refuse its value.
      if (avoidsAll(arm, sites)) return comparison.isSame(value, "test");
      // A check of the value need not be understood, if leaving it out passes and the fallback is not seen to fail.
      const throwsIf = as === "throws if true";
      const passes = comparison.leftOut.truthOf(value) === !throwsIf && comparison.given.truthOf(value) !== throwsIf;
      return passes || comparison.isSame(value, "test");
    });
  }
}

/** A call that is written as the fallback, as `Date.now()` is, is shown as it is. */
function mayBeSetting(value: Value): boolean {
  const isCall = value.node !== undefined && (ts.isCallExpression(value.node) || ts.isNewExpression(value.node));
  return !isCall && keysOf(value).length === 0 && loadedConstantIn(value) === UNKNOWN;
}

function isOff({ form, constant }: Fallback): boolean {
  return form === "implied" && constant === false;
}

function isBare({ value, as }: Facts["uses"][number]): boolean {
  return as === "value" && value.kind === "caller";
}

/** It is asked after the run, so it loads nothing. */
function tellerOf(tests: readonly (readonly [key: string, test: Value])[]): (given: Primitive) => boolean {
  return (given) =>
    tests.some(([key, test]) => {
      const [without, withIt] = [undefined, given].map((is) => new Supposition(key, is, "none").truthOf(test));
      return without !== undefined && withIt === !without;
    });
}

function fallbackAt({ value: whole, site: written, form, isOwn, isChanged }: FallbackSite): Fallback | undefined {
  const isIndependent = keysOf(whole).length === 0;
  const value = isIndependent && form === "written" ? armTakenIn(whole) : whole;
  const site = value === whole ? written : undefined;
  const loaded = loadedValueOf(value);
  // A local name means nothing to a caller, but the expression that gave it its value may.
  const own = value.node ?? (writtenValueOf(value) === value ? value.writtenAs : undefined);
  const nodes = form === "written" && isIndependent ? [own, site, loaded.node, whole.node ?? written] : [site, own];
  const node = nodes.find((each) => each && !isModelCode(each));
  if (!node || isChanged) return undefined;
  const exposures = exposuresOf(whole);
  return {
    node,
    form,
    isOwn,
    constant: isIndependent ? loadedConstantIn(value) : UNKNOWN,
    setAt: loaded === value ? undefined : loaded.node,
    standIns: [],
    isFromSetting: everyExposureIn(exposures).some(({ isSetting }) => isSetting),
    literal: loaded !== value && isAsWritten(loaded) ? loaded.node : undefined,
    exposures,
    assumptions: [],
  };
}

/** For an entry of a table that may have been changed, the value that it was written with. */
function writtenValueOf(value: Value): Value {
  return (value.kind === "external" && value.load().written) || value;
}

function constantsAmong(values: readonly Value[]): Primitive[] {
  const constants = values.filter((value) => keysOf(value).length === 0).map(loadedConstantIn);
  return [...new Set(constants.filter(isPrimitive))];
}
