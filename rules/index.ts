// Written by `npm run generate`.
import type { Rule } from "../src/engine/rule.js";
import artifactFileDestination from "./artifact/file-destination.js";
import artifactGitClone from "./artifact/git-clone.js";
import artifactUnreachableDestination from "./artifact/unreachable-destination.js";
import artifactUnsupportedSource from "./artifact/unsupported-source.js";
import clientNeedsOptIn from "./client/needs-opt-in.js";
import clusterMissing from "./cluster/missing.js";
import clusterMissingVariable from "./cluster/missing-variable.js";
import clusterRefused from "./cluster/refused.js";
import clusterUnchecked from "./cluster/unchecked.js";
import clusterUnplaceable from "./cluster/unplaceable.js";
import deprecatedIgnored from "./deprecated/ignored.js";
import deprecatedSetting from "./deprecated/setting.js";
import deviceRequest from "./device/request.js";
import dockerContainerPathAsSource from "./docker/container-path-as-source.js";
import dockerGroupNetworkConflict from "./docker/group-network-conflict.js";
import dockerImagePullTimeout from "./docker/image-pull-timeout.js";
import dockerMountTarget from "./docker/mount-target.js";
import dockerMutableTag from "./docker/mutable-tag.js";
import dockerNamedVolume from "./docker/named-volume.js";
import dockerRelativeScript from "./docker/relative-script.js";
import dockerReusedTag from "./docker/reused-tag.js";
import dockerStaleFileMount from "./docker/stale-file-mount.js";
import driverConfigInterpolation from "./driver/config-interpolation.js";
import driverConfigSchema from "./driver/config-schema.js";
import driverMissingFile from "./driver/missing-file.js";
import driverNotExecutable from "./driver/not-executable.js";
import driverUnknownName from "./driver/unknown-name.js";
import driverUnknownSignal from "./driver/unknown-signal.js";
import driverUnsplitCommand from "./driver/unsplit-command.js";
import envConstantIndex from "./env/constant-index.js";
import envNotInterpolated from "./env/not-interpolated.js";
import envUndefinedRuntimeVariable from "./env/undefined-runtime-variable.js";
import envUnresolvedReference from "./env/unresolved-reference.js";
import hclDurationWithoutUnit from "./hcl/duration-without-unit.js";
import hclFunctionOnRuntimeValue from "./hcl/function-on-runtime-value.js";
import hclIgnoredSetting from "./hcl/ignored-setting.js";
import hclMissingFile from "./hcl/missing-file.js";
import hclMissingVarPrefix from "./hcl/missing-var-prefix.js";
import hclUnusedVariable from "./hcl/unused-variable.js";
import jobDispatchMetaOverridden from "./job/dispatch-meta-overridden.js";
import jobDuplicateId from "./job/duplicate-id.js";
import lifecycleHelperHoldsBatch from "./lifecycle/helper-holds-batch.js";
import lifecycleInitPerAllocation from "./lifecycle/init-per-allocation.js";
import lifecycleNeverCompletes from "./lifecycle/never-completes.js";
import lifecycleServiceExits from "./lifecycle/service-exits.js";
import lintException from "./lint/exception.js";
import lintLimit from "./lint/limit.js";
import lintSuppression from "./lint/suppression.js";
import lintUnverified from "./lint/unverified.js";
import logsDiskBudget from "./logs/disk-budget.js";
import namespaceAllowlist from "./namespace/allowlist.js";
import namespaceCapabilities from "./namespace/capabilities.js";
import networkDnsServer from "./network/dns-server.js";
import networkGatewayListener from "./network/gateway-listener.js";
import networkHostname from "./network/hostname.js";
import networkPortConflict from "./network/port-conflict.js";
import networkPortMap from "./network/port-map.js";
import networkSecondBlock from "./network/second-block.js";
import networkStaticPortOverlap from "./network/static-port-overlap.js";
import networkUndefinedPort from "./network/undefined-port.js";
import networkUnreachablePort from "./network/unreachable-port.js";
import packUndeclaredVariable from "./pack/undeclared-variable.js";
import periodicDaylightSaving from "./periodic/daylight-saving.js";
import periodicNoopChangeMode from "./periodic/noop-change-mode.js";
import periodicProhibitOverlap from "./periodic/prohibit-overlap.js";
import periodicSchedule from "./periodic/schedule.js";
import placementCanaryCannotFit from "./placement/canary-cannot-fit.js";
import placementNeverMatches from "./placement/never-matches.js";
import placementNoEffect from "./placement/no-effect.js";
import placementSpreadReplicas from "./placement/spread-replicas.js";
import placementVersionComparison from "./placement/version-comparison.js";
import policyConsul from "./policy/consul.js";
import policyDrivers from "./policy/drivers.js";
import policyHostPaths from "./policy/host-paths.js";
import policyImages from "./policy/images.js";
import policyMeta from "./policy/meta.js";
import policyNames from "./policy/names.js";
import policyPlacement from "./policy/placement.js";
import policyQuota from "./policy/quota.js";
import policyResources from "./policy/resources.js";
import policyVault from "./policy/vault.js";
import resourcesExplicit from "./resources/explicit.js";
import restartRunOnceRetried from "./restart/run-once-retried.js";
import restartUnreachableLimit from "./restart/unreachable-limit.js";
import scalingCountOverrides from "./scaling/count-overrides.js";
import securityArtifactChecksum from "./security/artifact-checksum.js";
import securityHostMount from "./security/host-mount.js";
import securityPlaintextSecret from "./security/plaintext-secret.js";
import securityPrivileged from "./security/privileged.js";
import securitySecretOutsideSecrets from "./security/secret-outside-secrets.js";
import securityUnisolated from "./security/unisolated.js";
import serviceAddressMode from "./service/address-mode.js";
import serviceCheckAddressMode from "./service/check-address-mode.js";
import serviceHealthCheck from "./service/health-check.js";
import serviceMisspeltName from "./service/misspelt-name.js";
import serviceRouterConflict from "./service/router-conflict.js";
import serviceShorthandOutsideName from "./service/shorthand-outside-name.js";
import serviceShutdownDelay from "./service/shutdown-delay.js";
import serviceWrongProvider from "./service/wrong-provider.js";
import templateBatchRestart from "./template/batch-restart.js";
import templateChangeModeMissing from "./template/change-mode-missing.js";
import templateChangeModeUnused from "./template/change-mode-unused.js";
import templateDeniedFunction from "./template/denied-function.js";
import templateEnvFormat from "./template/env-format.js";
import templateEnvNeverReloaded from "./template/env-never-reloaded.js";
import templateEnvUnquoted from "./template/env-unquoted.js";
import templateExecution from "./template/execution.js";
import templateOutputFormat from "./template/output-format.js";
import templatePrintedValue from "./template/printed-value.js";
import templateQuery from "./template/query.js";
import templateSyntax from "./template/syntax.js";
import templateUnexpandedVariable from "./template/unexpanded-variable.js";
import templateUnreachableDestination from "./template/unreachable-destination.js";
import templateUnstableOutput from "./template/unstable-output.js";
import updateAutoRevert from "./update/auto-revert.js";
import updateDeadlineBelowPull from "./update/deadline-below-pull.js";
import validArtifact from "./valid/artifact.js";
import validCheck from "./valid/check.js";
import validConnect from "./valid/connect.js";
import validConsul from "./valid/consul.js";
import validDisconnect from "./valid/disconnect.js";
import validEncoding from "./valid/encoding.js";
import validExpression from "./valid/expression.js";
import validGateway from "./valid/gateway.js";
import validGroup from "./valid/group.js";
import validIdentity from "./valid/identity.js";
import validJob from "./valid/job.js";
import validMigrate from "./valid/migrate.js";
import validNamespaceSpec from "./valid/namespace-spec.js";
import validNetwork from "./valid/network.js";
import validNodePoolSpec from "./valid/node-pool-spec.js";
import validParameterized from "./valid/parameterized.js";
import validPeriodic from "./valid/periodic.js";
import validPlacement from "./valid/placement.js";
import validRender from "./valid/render.js";
import validReschedule from "./valid/reschedule.js";
import validResources from "./valid/resources.js";
import validRestart from "./valid/restart.js";
import validScaling from "./valid/scaling.js";
import validSchema from "./valid/schema.js";
import validSecret from "./valid/secret.js";
import validService from "./valid/service.js";
import validSyntax from "./valid/syntax.js";
import validTask from "./valid/task.js";
import validTemplate from "./valid/template.js";
import validUpdate from "./valid/update.js";
import validVariable from "./valid/variable.js";
import validVariableSpec from "./valid/variable-spec.js";
import validVault from "./valid/vault.js";
import validVolume from "./valid/volume.js";
import validVolumeSpec from "./valid/volume-spec.js";
import validWarning from "./valid/warning.js";
import variablesInvalidPath from "./variables/invalid-path.js";
import variablesItemNotString from "./variables/item-not-string.js";
import variablesOutsideJobScope from "./variables/outside-job-scope.js";
import vaultKv2Data from "./vault/kv2-data.js";
import vaultMissingBlock from "./vault/missing-block.js";
import vaultSplitCertificate from "./vault/split-certificate.js";
import volumeRuntimeSource from "./volume/runtime-source.js";
import volumeSharedWriter from "./volume/shared-writer.js";
import volumeSingleWriterCanary from "./volume/single-writer-canary.js";
import volumeSpecMismatch from "./volume/spec-mismatch.js";
import volumeUnprivilegedPlugin from "./volume/unprivileged-plugin.js";
import volumeUnsupportedDriver from "./volume/unsupported-driver.js";
import volumeUnused from "./volume/unused.js";

export const BUILT_IN_RULES: readonly Rule[] = [
  artifactFileDestination,
  artifactGitClone,
  artifactUnreachableDestination,
  artifactUnsupportedSource,
  clientNeedsOptIn,
  clusterMissing,
  clusterMissingVariable,
  clusterRefused,
  clusterUnchecked,
  clusterUnplaceable,
  deprecatedIgnored,
  deprecatedSetting,
  deviceRequest,
  dockerContainerPathAsSource,
  dockerGroupNetworkConflict,
  dockerImagePullTimeout,
  dockerMountTarget,
  dockerMutableTag,
  dockerNamedVolume,
  dockerRelativeScript,
  dockerReusedTag,
  dockerStaleFileMount,
  driverConfigInterpolation,
  driverConfigSchema,
  driverMissingFile,
  driverNotExecutable,
  driverUnknownName,
  driverUnknownSignal,
  driverUnsplitCommand,
  envConstantIndex,
  envNotInterpolated,
  envUndefinedRuntimeVariable,
  envUnresolvedReference,
  hclDurationWithoutUnit,
  hclFunctionOnRuntimeValue,
  hclIgnoredSetting,
  hclMissingFile,
  hclMissingVarPrefix,
  hclUnusedVariable,
  jobDispatchMetaOverridden,
  jobDuplicateId,
  lifecycleHelperHoldsBatch,
  lifecycleInitPerAllocation,
  lifecycleNeverCompletes,
  lifecycleServiceExits,
  lintException,
  lintLimit,
  lintSuppression,
  lintUnverified,
  logsDiskBudget,
  namespaceAllowlist,
  namespaceCapabilities,
  networkDnsServer,
  networkGatewayListener,
  networkHostname,
  networkPortConflict,
  networkPortMap,
  networkSecondBlock,
  networkStaticPortOverlap,
  networkUndefinedPort,
  networkUnreachablePort,
  packUndeclaredVariable,
  periodicDaylightSaving,
  periodicNoopChangeMode,
  periodicProhibitOverlap,
  periodicSchedule,
  placementCanaryCannotFit,
  placementNeverMatches,
  placementNoEffect,
  placementSpreadReplicas,
  placementVersionComparison,
  policyConsul,
  policyDrivers,
  policyHostPaths,
  policyImages,
  policyMeta,
  policyNames,
  policyPlacement,
  policyQuota,
  policyResources,
  policyVault,
  resourcesExplicit,
  restartRunOnceRetried,
  restartUnreachableLimit,
  scalingCountOverrides,
  securityArtifactChecksum,
  securityHostMount,
  securityPlaintextSecret,
  securityPrivileged,
  securitySecretOutsideSecrets,
  securityUnisolated,
  serviceAddressMode,
  serviceCheckAddressMode,
  serviceHealthCheck,
  serviceMisspeltName,
  serviceRouterConflict,
  serviceShorthandOutsideName,
  serviceShutdownDelay,
  serviceWrongProvider,
  templateBatchRestart,
  templateChangeModeMissing,
  templateChangeModeUnused,
  templateDeniedFunction,
  templateEnvFormat,
  templateEnvNeverReloaded,
  templateEnvUnquoted,
  templateExecution,
  templateOutputFormat,
  templatePrintedValue,
  templateQuery,
  templateSyntax,
  templateUnexpandedVariable,
  templateUnreachableDestination,
  templateUnstableOutput,
  updateAutoRevert,
  updateDeadlineBelowPull,
  validArtifact,
  validCheck,
  validConnect,
  validConsul,
  validDisconnect,
  validEncoding,
  validExpression,
  validGateway,
  validGroup,
  validIdentity,
  validJob,
  validMigrate,
  validNamespaceSpec,
  validNetwork,
  validNodePoolSpec,
  validParameterized,
  validPeriodic,
  validPlacement,
  validRender,
  validReschedule,
  validResources,
  validRestart,
  validScaling,
  validSchema,
  validSecret,
  validService,
  validSyntax,
  validTask,
  validTemplate,
  validUpdate,
  validVariable,
  validVariableSpec,
  validVault,
  validVolume,
  validVolumeSpec,
  validWarning,
  variablesInvalidPath,
  variablesItemNotString,
  variablesOutsideJobScope,
  vaultKv2Data,
  vaultMissingBlock,
  vaultSplitCertificate,
  volumeRuntimeSource,
  volumeSharedWriter,
  volumeSingleWriterCanary,
  volumeSpecMismatch,
  volumeUnprivilegedPlugin,
  volumeUnsupportedDriver,
  volumeUnused,
];
