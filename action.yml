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
    description: The lowest level that fails the step, which is error, warning, note or never.
    default: warning
  var-files:
    description: Var files, one on each line.
  nomad-version:
    description: The Nomad version to check against, in quotes, such as "1.10".
  baseline:
    description: A baseline file, whose findings are left out.
  changed-only:
    description: Lint only the jobs that the pull request or push affects.
    default: "false"
  upload-sarif:
    description: Upload the findings to code scanning. The job needs the permission to write security-events.
    default: "false"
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
        INPUT_UPLOAD_SARIF: ${{ inputs.upload-sarif }}

    - name: Upload SARIF
      if: ${{ !cancelled() && steps.lint.outputs.upload == 'true' }}
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ steps.lint.outputs.sarif-file }}
        category: nomad-lint
