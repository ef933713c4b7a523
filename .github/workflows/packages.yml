# Untested: this workflow has never run, and neither have the macOS and Windows recipes it calls.
name: Packages

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu gives a package that the newer ones can install.
        # Windows 2022 has WiX 3, which JDK 17's jpackage needs.
        os: [ubuntu-22.04, macos-latest, windows-2022]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Run all checks and tests
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y dcm2niix fakeroot libpangoft2-1.0-0 fonts-dejavu-core xvfb xauth xdotool
          mvn -B verify
      - run: packaging/build
      - name: Install the deb and try it
        if: runner.os == 'Linux'
        run: |
          sudo apt-get install -y ./target/dist/*.deb
          packaging/check /usr/bin/ellipsa
      - name: Denoise the sample on macOS
        if: runner.os == 'macOS'
        run: target/packaging/native/Ellipsa.app/Contents/MacOS/Ellipsa denoise sample-data/synthetic_brain.nii.gz target/out.nii.gz
      - name: Denoise the sample on Windows
        if: runner.os == 'Windows'
        run: target/packaging/native/Ellipsa/ellipsa-cli.exe denoise sample-data/synthetic_brain.nii.gz target/out.nii.gz
      - uses: actions/upload-artifact@v4
        with:
          name: ellipsa-${{ matrix.os }}
          path: target/dist/*
          if-no-files-found: error
