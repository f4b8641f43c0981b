package dev.dunlin.cli.database;

import com.sun.security.auth.module.UnixSystem;
import dev.dunlin.cli.host.Command;
import dev.dunlin.cli.host.LaunchException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Who PostgreSQL runs as. It refuses to run as root, so root has to become someone else. */
enum PostgresUser {
  /** The ordinary user who started the launcher. */
  SELF(""),

  /** Root in a user namespace, where it has another id and no privilege, but owns its files. */
  NAMESPACED_ROOT("unshare --user"),

  /**
   * For containers that forbid user namespaces. The one capability lets {@code nobody} through
   * root's private directories, where the binaries and the data are.
   */
  NOBODY(
      "setpriv --reuid=65534 --regid=65534 --clear-groups --securebits=+no_setuid_fixup"
          + " --inh-caps=+dac_override --ambient-caps=+dac_override");

  private final String prefix;

  PostgresUser(String prefix) {
    this.prefix = prefix;
  }

  static PostgresUser choose(Path directory) throws InterruptedException {
    if (new UnixSystem().getUid() != 0) {
      return SELF;
    }
    for (PostgresUser user : List.of(NAMESPACED_ROOT, NOBODY)) {
      if (user.works(directory)) {
        return user;
      }
    }
    throw new LaunchException(
        "PostgreSQL cannot run as root, and neither unshare nor setpriv works here."
            + " Start Dunlin as an ordinary user, or name a database with --db.");
  }

  Command run(Path directory, List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(this == SELF ? List.of() : List.of(prefix.split(" ")));
    command.addAll(arguments);
    return Command.run(directory, command);
  }

  /** PostgreSQL insists on owning its data, which may have been made under another user. */
  void takeOwnership(Path data) throws IOException, InterruptedException {
    if (this != SELF) {
      String owner = this == NOBODY ? "65534:65534" : "0:0";
      Command.run(data, List.of("chown", "-R", owner, "."))
          .orFail("Cannot hand " + data + " over to PostgreSQL:");
    }
  }

  private boolean works(Path directory) throws InterruptedException {
    try {
      return run(directory, List.of("true")).succeeded();
    } catch (IOException notInstalled) {
      return false;
    }
  }
}
