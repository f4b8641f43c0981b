package dev.dunlin.ear;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jboss.jandex.IndexWriter;
import org.jboss.jandex.Indexer;

/**
 * Marks the third-party jars in the EAR as holding no Jakarta EE components. At each start a server
 * would otherwise read all their classes for annotations, and neither server has a setting for an
 * application to turn that off.
 */
public final class LibraryMarker {
  /** An old format, which every release of either server can read. */
  private static final int INDEX_VERSION = 6;

  private static final String NO_BEANS =
      """
      <beans xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0" bean-discovery-mode="none"/>
      """;

  private LibraryMarker() {}

  /** Changes in place the EAR that its one argument names. */
  public static void main(String[] arguments) throws IOException {
    try (FileSystem ear = FileSystems.newFileSystem(Path.of(arguments[0]));
        DirectoryStream<Path> jars =
            Files.newDirectoryStream(ear.getPath("lib"), LibraryMarker::isThirdParty)) {
      for (Path jar : jars) {
        mark(jar);
      }
    }
  }

  private static boolean isThirdParty(Path jar) {
    return !jar.toString().startsWith("lib/dunlin-");
  }

  /** WildFly goes by the index, and Open Liberty by beans.xml. */
  private static void mark(Path jar) throws IOException {
    try (FileSystem library = FileSystems.newFileSystem(jar);
        OutputStream index = Files.newOutputStream(library.getPath("META-INF/jandex.idx"))) {
      new IndexWriter(index).write(new Indexer().complete(), INDEX_VERSION);
      Files.writeString(library.getPath("META-INF/beans.xml"), NO_BEANS);
    }
  }
}
