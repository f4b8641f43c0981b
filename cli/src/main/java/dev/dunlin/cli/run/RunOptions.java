package dev.dunlin.cli.run;

import dev.dunlin.cli.database.DatabaseUrl;
import dev.dunlin.cli.server.ServerKind;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the user asked {@code run} for. With no {@code database}, the embedded one is used. */
public record RunOptions(
    ServerKind server,
    String host,
    int port,
    Path data,
    @Nullable DatabaseUrl database,
    boolean sample) {}
