import type { Group, RuleContext, Service, Task } from "../../api.js";

export interface PlacedService {
  readonly service: Service;
  readonly group: Group;
  /** Undefined for a group's own service. */
  readonly task: Task | undefined;
}

export function servicesOf(group: Group): PlacedService[] {
  const services: PlacedService[] = [];
  for (const service of group.Services ?? []) services.push({ service, group, task: undefined });
  for (const task of group.Tasks) for (const service of task.Services ?? []) services.push({ service, group, task });
  return services;
}

/** Whether the block is sure to exist, once and with nothing more in it, so that other findings may rest on it. */
export function isSettled({ document: { source } }: RuleContext, block: object): boolean {
  return !source.uncertainty(block) && !source.isOpen(block);
}
