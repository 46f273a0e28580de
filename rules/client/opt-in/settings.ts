/** What the cluster's clients allow. Each is named after the setting that it mirrors. */
export interface ClientSettings {
  allowPrivileged: boolean;
  allowedModes: Partial<Record<"pid" | "ipc" | "uts" | "userns", string[]>>;
  allowCaps: string[];
  allowRuntimes: string[];
  volumesEnabled: boolean;
  userDenylist: string[];
  functionDenylist?: string[];
  disableFileSandbox: boolean;
  maxKillTimeout: string;
  memoryOversubscription: boolean;
}

/** The help for something that the client's `setting` allows, and that the rule's `option` declares. */
export function optIn(setting: string, option: keyof ClientSettings): string {
  return `If your cluster allows it with \`${setting}\`, say so in this rule's \`${option}\` option.`;
}
