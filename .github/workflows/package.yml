# Builds and tests a prebuild on each platform, then assembles them into one package.
name: Package

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  prebuild:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # Debian 12 sets the oldest glibc that the prebuild loads on.
          - { platform: linux-x64, runner: ubuntu-24.04, container: "node:20-bookworm" }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, container: "node:20-bookworm" }
          # These triplets are static, so Embree and oneTBB become part of the addon.
          - { platform: darwin-arm64, runner: macos-15, triplet: arm64-osx }
          - { platform: win32-x64, runner: windows-2022, triplet: x64-windows-static }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - if: matrix.container
        run: apt-get update && apt-get install -y cmake ninja-build
      - if: matrix.triplet
        uses: actions/setup-node@v4
        with:
          node-version: 20
      - if: matrix.triplet
        name: Build Embree and oneTBB
        run: |
          git clone --depth 1 https://github.com/microsoft/vcpkg "$RUNNER_TEMP/vcpkg"
          "$RUNNER_TEMP/vcpkg/bootstrap-vcpkg.sh" -disableMetrics
          "$RUNNER_TEMP/vcpkg/vcpkg" install embree tbb --triplet ${{ matrix.triplet }}
          echo "CMAKE_PREFIX_PATH=$RUNNER_TEMP/vcpkg/installed/${{ matrix.triplet }}" >> "$GITHUB_ENV"
      - name: Build the prebuild
        run: npm ci
      - name: Test the prebuild
        run: npx vitest run --project main
        env:
          PREBUILDS_ONLY: "1"
      - uses: actions/upload-artifact@v4
        with:
          name: prebuild-${{ matrix.platform }}
          path: prebuilds
          if-no-files-found: error

  assemble:
    needs: prebuild
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      # Before npm 11, --ignore-scripts did not keep `npm pack` from running `prepare`.
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          pattern: prebuild-*
          path: prebuilds
          merge-multiple: true
      - run: npm run build:dist
      - run: npm pack --ignore-scripts
      - run: npx publint run --strict rayfacet-*.tgz
      - uses: actions/upload-artifact@v4
        with:
          name: package
          path: rayfacet-*.tgz
