import type * as Model from "../model/storage.js";
import { attribute, block, schema } from "./schema.js";

export const EPHEMERAL_DISK = schema<Model.EphemeralDisk>(() => ({
  migrate: attribute("Migrate", "bool?"),
  size: attribute("SizeMB", "int?"),
  sticky: attribute("Sticky", "bool?"),
}));

export const MOUNT_OPTIONS = schema<Model.MountOptions>(() => ({
  fs_type: attribute("FSType", "string"),
  mount_flags: attribute("MountFlags", "list(string)"),
}));

export const VOLUME = schema<Model.Volume>(
  () => ({
    access_mode: attribute("AccessMode", "string"),
    attachment_mode: attribute("AttachmentMode", "string"),
    mount_options: block("MountOptions", MOUNT_OPTIONS),
    per_alloc: attribute("PerAlloc", "bool"),
    read_only: attribute("ReadOnly", "bool"),
    source: attribute("Source", "string"),
    sticky: attribute("Sticky", "bool", { since: "1.10.0" }),
    type: attribute("Type", "string"),
  }),
  { label: "Name" },
);

export const VOLUME_MOUNT = schema<Model.VolumeMount>(
  () => ({
    destination: attribute("Destination", "string?"),
    propagation_mode: attribute("PropagationMode", "string?"),
    read_only: attribute("ReadOnly", "bool?"),
    selinux_label: attribute("SELinuxLabel", "string?", { since: "1.8.0" }),
    volume: attribute("Volume", "string?"),
  }),
  { identifiedBy: "Destination" },
);

export const CSI_PLUGIN = schema<Model.CsiPlugin>(() => ({
  health_timeout: attribute("HealthTimeout", "duration"),
  id: attribute("ID", "string"),
  mount_dir: attribute("MountDir", "string"),
  stage_publish_base_dir: attribute("StagePublishBaseDir", "string"),
  type: attribute("Type", "string"),
}));
