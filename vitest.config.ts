import { defineConfig } from "vitest/config";

// Nothing is mocked, so test files can share their loaded modules.
const shared = { isolate: false, globalSetup: "test/support/build.ts" };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: "quick",
          include: ["test/**/*.test.ts"],
          exclude: ["test/package/**", "test/nomad/**", "test/editor/real/**"],
          testTimeout: 60_000,
        },
      },
      // These start real agents; see docs/real-nomad.md. They mostly wait, so more run at once than there are cores.
      {
        test: {
          ...shared,
          name: "nomad",
          include: ["test/nomad/**/*.test.ts"],
          testTimeout: 300_000,
          hookTimeout: 300_000,
          maxWorkers: 2,
          maxConcurrency: 6,
          sequence: { groupOrder: 1 },
        },
      },
      // These run Neovim, which is installed with Nomad, and pack the VS Code extension, which needs the npm registry.
      {
        test: {
          ...shared,
          name: "editors",
          include: ["test/editor/real/*.test.ts"],
          testTimeout: 120_000,
          hookTimeout: 600_000,
        },
      },
      // These install the package as users do, so they need the npm registry, git and pre-commit.
      {
        test: {
          ...shared,
          name: "package",
          include: ["test/package/**/*.test.ts"],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
