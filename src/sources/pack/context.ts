// What the dot is in a pack's templates, in each generation of the syntax.
import type { Value as HclValue } from "../../hcl/values/value.js";
import type { JobFiles } from "../../jobspec/project-files.js";
import type { Budget } from "../../support/limits.js";
import { fromPlain } from "../../template/format/json.js";
import { ANY, BOOL, dict, Dict, fn, mapOf, STRING, Struct, structOf, Unknown } from "../../template/index.js";
import type { Call, Place, Source, Type, Value } from "../../template/index.js";
import { Origins } from "../go/origins.js";
import type { Session } from "../go/render.js";
import { fromHcl, type Written } from "../go/values.js";
import type { Pack } from "./pack.js";
import type { Variable } from "./variables.js";

export const SELF = "_self";

/** The values of one pack. */
export interface Scope {
  readonly pack: Pack;
  readonly values: Dict;
  readonly meta: Dict;
  readonly variables: ReadonlyMap<string, Variable>;
}

/** How a rendering departs from the values that the run is given. */
export interface Trial {
  /** Undefined makes a variable unknown. */
  readonly values: ReadonlyMap<Variable, HclValue | undefined>;
  /** Whether a template that asks finds a variable set that has no value. Undefined leaves that open. */
  readonly isSet: (variable: Variable) => boolean | undefined;
}

const PACK_DATA = structOf("parser.PackData", "a pack's data", {});

export const CONTEXT: Type<Dict> = {
  ...mapOf(ANY, STRING, "a pack's context"),
  name: "parser.PackTemplateContext",
  methods: {
    Name: fn(
      [],
      STRING,
      ({ context, receiver }: Call) => (context as PackSession).scopeOf(receiver)?.pack.metadata.name,
    ),
  },
};

/** One rendering of one template. Templates can change maps, so each rendering has values of its own. */
export class PackSession implements Session {
  readonly origins: Origins;
  readonly read: Set<Variable> = new Set();
  readonly undeclared: { readonly scope: Scope; readonly name: string; readonly place: Place }[] = [];
  /** The variables without a value of which a template has asked whether they are set. */
  readonly tested: Set<Variable> = new Set();
  private readonly unset = new Map<Source, Variable>();
  /** By what stands for a pack in a template. */
  private readonly scopes = new Map<Value, Scope>();

  constructor(
    readonly files: JobFiles,
    readonly root: Pack,
    private readonly variables: readonly Variable[],
    private readonly trial: Trial,
    /** It had no required variables, so any that has no value may be meant to stay so. */
    private readonly isFirstGeneration: boolean,
    private readonly budget: Budget,
  ) {
    this.origins = new Origins(budget);
  }

  /** The second generation: an entry for the pack itself, and one for each dependency. */
  contextOf(pack: Pack): Dict {
    const self = new Struct(PACK_DATA, {});
    this.scopes.set(self, this.scope(pack));
    const inner = Array.from(
      pack.dependencies,
      ([alias, each]) => [alias, each ? this.contextOf(each) : missing(alias)] as const,
    );
    return dict([[SELF, self], ...inner], CONTEXT);
  }

  /** The first generation: the variables under `my` and under each pack's name. A dependency sees only its own. */
  mapOf(pack: Pack): Dict {
    const { values, meta } = this.scope(pack);
    const names = ["my", pack.metadata.name, ...pack.aliases.slice(-1)];
    const map = dict([["nomad_pack", meta], ...names.map((name) => [name, values] as const)]);
    const addDependencies = ({ dependencies }: Pack): void => {
      for (const [alias, each] of dependencies) {
        if (!map.entries.has(alias)) map.entries.set(alias, each ? this.scope(each).values : missing(alias));
        if (each) addDependencies(each);
      }
    };
    if (pack === this.root) addDependencies(pack);
    return map;
  }

  scopeOf(context: Value): Scope | undefined {
    const self = context instanceof Dict ? context.entries.get(SELF) : context;
    return self instanceof Struct ? this.scopes.get(self) : undefined;
  }

  /** Call for each name that a template reads from a map, which may be that of a pack's variables. */
  note(map: Dict, name: string, place: Place): void {
    const scope = this.scopes.get(map);
    const variable = scope?.variables.get(name);
    if (variable) this.read.add(variable);
    else if (scope && !map.entries.has(name)) this.undeclared.push({ scope, name, place });
  }

  /** Answers `if x` and `if not x` for a variable without a value. */
  settle({ from, isExact }: Unknown, isRange: boolean): boolean | undefined {
    if (isRange && !this.isFirstGeneration) return undefined;
    const [origin] = from;
    const variable = from.length === 1 && origin?.fields.length === 0 ? this.unset.get(origin.source) : undefined;
    const steps = origin?.through ?? [];
    const isTest = isExact || (steps.length > 0 && steps.every(({ name }) => name === "not" || name === "empty"));
    if (!variable || !isTest) return undefined;
    this.tested.add(variable);
    const isSet = this.trial.isSet(variable);
    return isSet === undefined || steps.length % 2 === 0 ? isSet : !isSet;
  }

  private scope(pack: Pack): Scope {
    const variables = new Map(this.variables.filter((each) => each.pack === pack).map((each) => [each.name, each]));
    const values = dict(Array.from(variables, ([name, variable]) => [name, this.valueOf(variable)]));
    const parts = new Map<string, Written>();
    for (const [name, { written }] of variables) if (written) parts.set(name, written);
    this.origins.add(values, { parts });
    const scope = { pack, values, variables, meta: fromPlain(metaOf(pack), this.budget) as Dict };
    this.scopes.set(values, scope);
    return scope;
  }

  private valueOf(variable: Variable): Value {
    const { type, fullName } = variable;
    const value = this.trial.values.has(variable) ? this.trial.values.get(variable) : variable.value;
    if (value !== undefined) return fromHcl(value, true);
    const source = { name: `var.${fullName}` };
    // A boolean is asked for its value, and a variable without a type may be one.
    const mayBeBoolean = type === undefined || type === "any" || type === "bool";
    if (variable.value === undefined && (this.isFirstGeneration || !mayBeBoolean)) this.unset.set(source, variable);
    return Unknown.of(source, type === "string" ? STRING : type === "bool" ? BOOL : ANY);
  }
}

const missing = (alias: string): Unknown => Unknown.of({ name: `deps/${alias}` });

function metaOf({ folder, metadata: { blocks, dependencies } }: Pack): unknown {
  return {
    ...blocks,
    pack: { ...blocks["pack"], path: folder },
    dependencies: dependencies.map(({ name, alias, source, isEnabled }) => ({
      [alias || name]: { id: alias || name, name, alias, source, enabled: isEnabled },
    })),
  };
}
