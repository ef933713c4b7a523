package org.ellipsa.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Tells the machines that share a disk apart. Java's own way may wait on the network. */
public final class HostName {
  private HostName() {}

  /** Empty if the system does not say. */
  public static String get() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname"), ISO_8859_1).strip();
    } catch (IOException notLinux) {
      return Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "");
    }
  }
}
