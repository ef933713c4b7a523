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
        # Windows 2022 has WiX 3, which JDK 17's jpackage needs.
        os: [ubuntu-latest, macos-latest, windows-2022]
        include:
          # An old C library gives a package that newer systems can install.
          - os: ubuntu-latest
            container: ubuntu:22.04
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    steps:
      - name: Install what the container lacks
        if: runner.os == 'Linux'
        env:
          DEBIAN_FRONTEND: noninteractive
        run: |
          apt-get update
          apt-get install -y binutils dcm2niix dcmtk fakeroot fonts-dejavu-core git libpangoft2-1.0-0 maven xauth xdotool xvfb
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Run all checks and tests
        if: runner.os == 'Linux'
        run: mvn -B verify
      - run: packaging/build
      - name: Install the deb and try it
        if: runner.os == 'Linux'
        run: |
          apt-get install -y ./target/dist/*.deb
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
