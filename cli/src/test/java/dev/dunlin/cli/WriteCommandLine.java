package dev.dunlin.cli;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Keeps this build's options as a release's. It runs only when {@code -Dtest} names it. */
class WriteCommandLine {
  @Test
  void write() throws IOException {
    String version = requireNonNull(System.getProperty("release.version"), "-Drelease.version");
    Files.write(
        CommandLineFacts.RELEASES.resolve(version).resolve(CommandLineFacts.FILE),
        CommandLineFacts.of(Main.commandLine()),
        CREATE_NEW);
  }
}
