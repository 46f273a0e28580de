import {
  defineRule,
  isUnknown,
  known,
  quote,
  type Identity,
  type RuleContext,
  type Service,
  type SidecarTask,
  type Task,
} from "../api.js";
import { notNegative, oneOf, required } from "./checks/index.js";
import { identityHolders, isDefaultIdentity } from "./services/identities.js";
import { isSettled, servicesOf } from "./services/walk.js";

const NAME = /^[\w-]{1,128}$/;
const CHANGE_MODES = ["", "noop", "restart", "signal"];

export default defineRule({
  id: "valid/identity",
  category: "invalid",
  evidence: "observed",
  level: "error",
  summary: "Workload identities have valid names, and settings that agree with each other.",
  explanation:
    "An `identity` block with no `name` configures the task's default identity, which cannot have a `ttl`. `change_signal` " +
    'goes with `change_mode = "signal"`, and `filepath` with `file = true`. A service\'s identity needs an `aud`, and with ' +
    '`provider = "nomad"` also a `name`.',
  examples: {
    bad: { task: 'identity {\n  aud = ["api"]\n  ttl = "1h"\n}' },
    good: { task: 'identity {\n  name = "api"\n  aud  = ["api"]\n  ttl  = "1h"\n}' },
  },
  needs: "identity",
  check(context) {
    if (!context.version.atLeast("1.7.0")) return;
    for (const holder of identityHolders(context)) checkHolder(context, holder);
    for (const group of context.job.TaskGroups) {
      for (const { service } of servicesOf(group))
        if (service.Identity) checkServiceIdentity(context, service.Identity, service);
    }
  },
});

function checkHolder(context: RuleContext, holder: Task | SidecarTask): void {
  const identities = holder.Identities ?? [];
  for (const identity of identities) if (!isDefaultIdentity(identity)) checkNamed(context, identity);
  // The parser sets the first default identity apart, and the server lets one more replace it.
  const [replacement, surplus] = identities.filter((each) => isDefaultIdentity(each) && isSettled(context, each));
  if (surplus) {
    return context.report(surplus, {
      message: "The task has a default identity already, and this block configures another.",
      help: "Give it a `name`, or merge the blocks.",
    });
  }
  const effective = replacement ?? ("Identity" in holder ? holder.Identity : undefined);
  if (!effective || !context.version.atLeast("1.9.0")) return;
  checkSettings(context, effective);
  if ((known(effective.TTL) ?? 0) > 0 && isDefaultIdentity(effective)) {
    context.report(effective, "TTL", {
      message: `This is the task's default identity, and ${context.version} refuses a \`ttl\` on it.`,
      help: 'Remove `ttl`, or give the identity a `name` other than "default".',
    });
  }
}

function checkNamed(context: RuleContext, identity: Identity): void {
  checkSettings(context, identity);
  const name = known(identity.Name);
  if (name === undefined) return;
  if (!NAME.test(name)) {
    context.report(identity, "Name", {
      message: `${quote(name)} is not a valid name for an identity.`,
      help: "Use up to 128 letters, digits, hyphens and underscores.",
    });
  }
  const empty = known(identity.Audience)?.indexOf("") ?? -1;
  if (empty !== -1) context.report(identity, ["Audience", empty], { message: "An audience cannot be empty." });
}

function checkSettings(context: RuleContext, identity: Identity): void {
  const { report, version } = context;
  const mode = identity.ChangeMode;
  notNegative(context, identity, "TTL");
  if (mode === "signal") {
    required(context, identity, "ChangeSignal", 'An identity has no default signal; set one, such as "SIGHUP".');
  } else if (oneOf(context, identity, "ChangeMode", CHANGE_MODES) && !isUnknown(mode) && known(identity.ChangeSignal)) {
    const message = '`change_signal` works only with `change_mode = "signal"`.';
    report(identity, "ChangeSignal", { message, help: "Set that mode, or remove the signal." });
  }
  if (known(identity.Filepath) && !identity.File && version.atLeast("1.9.0")) {
    const message = `\`filepath\` needs \`file\`, which is false${identity.File === undefined ? " by default" : ""}.`;
    report(identity, "Filepath", { message, help: "Set `file = true`." });
  }
}

function checkServiceIdentity(context: RuleContext, identity: Identity, service: Service): void {
  if (!isUnknown(identity.Audience) && !identity.Audience?.length) {
    const help = 'Name who accepts the token, such as `aud = ["consul.io"]`.';
    context.report(identity, "Audience", { message: "A service's identity needs an `aud`.", help });
  }
  if (service.Provider === "nomad")
    required(context, identity, "Name", "Nomad generates one only for Consul services.");
}
