package dev.dunlin.cli.host;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Servers and PostgreSQL binaries, verified, unpacked once into the user's cache and only read from
 * there.
 */
public final class Downloads {
  /** Picks, or makes, the directory to keep from what an artifact held. */
  public interface Layout {
    Path home(Path unpacked) throws IOException;
  }

  private final Checkout checkout;
  private final String mirror;
  private final FolderSource localRepository;
  private final Path cache;

  public Downloads(Checkout checkout) {
    this(checkout, System.getenv(), Path.of(System.getProperty("user.home")));
  }

  Downloads(Checkout checkout, Map<String, String> environment, Path userHome) {
    this.checkout = checkout;
    this.mirror = environment.getOrDefault("DUNLIN_MIRROR", "").strip();
    this.localRepository = new FolderSource(userHome.resolve(".m2/repository"));
    String userCache = environment.getOrDefault("XDG_CACHE_HOME", "");
    Path caches = userCache.isEmpty() ? userHome.resolve(".cache") : Path.of(userCache);
    this.cache = caches.resolve("dunlin").toAbsolutePath().normalize();
  }

  /** Returns the artifact's directory in the cache. */
  public Path fetch(Artifact artifact, Layout layout) throws IOException, InterruptedException {
    Path home = cache.resolve(artifact.name());
    if (Files.isDirectory(home)) {
      return home;
    }
    try (FileChannel lock = openLock(artifact)) {
      lock.lock();
      if (!Files.isDirectory(home)) {
        Path partial = cache.resolve(artifact.name() + ".partial");
        Directories.delete(partial);
        try {
          Path unpacked = partial.resolve("unpacked");
          Zips.unpack(verifiedCopy(artifact, partial, cache), unpacked);
          Files.move(layout.home(unpacked), home);
        } finally {
          Directories.delete(partial);
        }
      }
    }
    return home;
  }

  /** Puts the artifact's file into a folder, which can then be the mirror of another machine. */
  public Path save(Artifact artifact, Path folder) throws IOException, InterruptedException {
    Path absolute = Files.createDirectories(folder.toAbsolutePath().normalize());
    Path partial = Files.createTempDirectory(absolute, ".partial");
    try {
      Path file = verifiedCopy(artifact, partial, absolute);
      return Files.move(file, absolute.resolve(artifact.fileName()), REPLACE_EXISTING);
    } finally {
      Directories.delete(partial);
    }
  }

  private Path verifiedCopy(Artifact artifact, Path partial, Path destination)
      throws IOException, InterruptedException {
    Source source = sourceOf(artifact);
    System.out.printf("Fetching %s from %s into %s%n", artifact.fileName(), source, destination);
    source.copy(artifact, Files.createDirectories(partial));
    Path file = partial.resolve(artifact.fileName());
    artifact.verify(file, source);
    return file;
  }

  // A mirror is the only source, so that a machine that is meant to be offline calls nobody.
  Source sourceOf(Artifact artifact) {
    if (mirror.matches("(?is)https?://.*")) {
      return HttpSource.parse(mirror);
    }
    if (!mirror.isEmpty()) {
      return new FolderSource(Path.of(mirror).toAbsolutePath());
    }
    if (localRepository.find(artifact).isPresent()) {
      return localRepository;
    }
    return checkout.isRelease()
        ? HttpSource.parse(Build.repository())
        : new MavenSource(checkout.root());
  }

  private FileChannel openLock(Artifact artifact) {
    try {
      Files.createDirectories(cache);
      return FileChannel.open(cache.resolve(artifact.name() + ".lock"), CREATE, WRITE);
    } catch (IOException refused) {
      throw new LaunchException(
          "Cannot keep %s in %s. Set XDG_CACHE_HOME to a directory that you can write to."
              .formatted(artifact.name(), cache),
          refused);
    }
  }
}
