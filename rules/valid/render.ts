import { defineRule } from "../api.js";

export default defineRule({
  id: "valid/render",
  category: "invalid",
  evidence: "source",
  level: "error",
  summary: "The tool that deploys the job can render it.",
  explanation:
    "The tool stops at this mistake, so Nomad never gets the job. What can still be read of the job is checked.\n\n" +
    "In Terraform, the common cause is a `${…}` that is meant for Nomad. Terraform reads every `${` in a heredoc and in " +
    "a file for `templatefile`, so `${attr.kernel.name}` and `${NOMAD_PORT_http}` must be written " +
    "`$${attr.kernel.name}` and `$${NOMAD_PORT_http}`. Another is a name that `templatefile` is not given.\n\n" +
    'In a pack, the common causes are `var "name" .` inside `range` or `with`, where it needs `$`, a `var` without ' +
    "parentheses as the argument of another function, and a default that does not fit its type.",
  problems: "render",
});
