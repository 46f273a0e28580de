name: nomad-lint
description: Lint Nomad jobspecs and enforce your policies on them, with annotations on the exact lines.
branding:
  icon: check-square
  color: green

inputs:
  paths:
    description: Files, folders and globs to lint, one on each line.
    default: "."
  config:
    description: The config file. The default is the nearest .nomad-lint.yaml.
  preset:
    description: valid, recommended or strict. The default is the config's, or recommended.
  fail-on:
    description: The lowest level that fails the step, which is error, warning, note or never. The default is the config's, or warning.
  var-files:
    description: Var files, one on each line.
  nomad-version:
    description: The Nomad version to check against, in quotes, such as "1.10".
  baseline:
    description: A baseline file, whose findings are left out. The default is the config's.
  config-from-base:
    description: Take the config, all that it loads, the baseline and the ignore files from the pull request's base branch.
    default: "false"
  changed-only:
    description: Lint only the jobs that the pull request or push affects.
    default: "false"
  plan:
    description: Add to the job summary what deploying the pull request or push would restart, create and stop.
    default: "false"
  upload-sarif:
    description: Upload the findings to code scanning. The job needs the permissions to write security-events and, in a private repository, to read actions.
    default: "false"
  sarif-category:
    description: The category of the upload. The default is nomad-lint, with the values of the matrix and the number of the upload where they are needed.
  working-directory:
    description: The folder in which to run. The other paths are relative to it.
    default: "."

outputs:
  errors:
    description: The number of errors.
    value: ${{ steps.lint.outputs.errors }}
  warnings:
    description: The number of warnings.
    value: ${{ steps.lint.outputs.warnings }}
  notes:
    description: The number of notes.
    value: ${{ steps.lint.outputs.notes }}
  sarif-file:
    description: The path of the SARIF report.
    value: ${{ steps.lint.outputs.sarif-file }}

runs:
  using: composite
  steps:
    - name: Build nomad-lint
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run --silent build

    - name: Lint
      id: lint
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: node "$GITHUB_ACTION_PATH/dist/action.cjs"
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_PRESET: ${{ inputs.preset }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_VAR_FILES: ${{ inputs.var-files }}
        INPUT_NOMAD_VERSION: ${{ inputs.nomad-version }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_CHANGED_ONLY: ${{ inputs.changed-only }}
        INPUT_CONFIG_FROM_BASE: ${{ inputs.config-from-base }}
        INPUT_PLAN: ${{ inputs.plan }}
        INPUT_UPLOAD_SARIF: ${{ inputs.upload-sarif }}
        INPUT_SARIF_CATEGORY: ${{ inputs.sarif-category }}
        NOMAD_LINT_MATRIX: ${{ toJSON(matrix) }}

    - name: Upload SARIF
      if: ${{ !cancelled() && steps.lint.outputs.upload == 'true' }}
      uses: github/codeql-action/upload-sarif@8aad20d150bbac5944a9f9d289da16a4b0d87c1e # v4.36.2
      with:
        sarif_file: ${{ steps.lint.outputs.sarif-file }}
        category: ${{ steps.lint.outputs.category }}
