package dev.dunlin.web.console;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Refusal;
import dev.dunlin.web.console.request.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/** The files in {@code resources/console}, and a few from WebJars. A URL changes with its file. */
public final class ConsoleAssets {
  /** A file, with a hash of it as its version. */
  record Asset(String mediaType, String version, Reply.Body content) {}

  private record WebJar(String group, String artifact, String folder) {
    String resource(String file) throws IOException {
      Properties pom = new Properties();
      pom.load(
          new ByteArrayInputStream(
              read("/META-INF/maven/" + group + "/" + artifact + "/pom.properties")));
      return "/META-INF/resources/webjars/"
          + artifact
          + "/"
          + pom.getProperty("version")
          + folder
          + file;
    }
  }

  static final String PATH = "/console/assets/";

  private static final WebJar UPLOT = new WebJar("org.webjars.npm", "uplot", "/dist/");
  private static final WebJar SWAGGER = new WebJar("org.webjars", "swagger-ui", "/");
  private static final Map<String, WebJar> LIBRARIES =
      Map.of(
          "htmx.min.js", new WebJar("org.webjars.npm", "htmx.org", "/dist/"),
          "uPlot.iife.min.js", UPLOT,
          "uPlot.min.css", UPLOT,
          "swagger-ui-bundle.js", SWAGGER,
          "swagger-ui.css", SWAGGER);
  private static final Map<String, String> TYPES =
      Map.of(
          "css",
          "text/css;charset=UTF-8",
          "js",
          "text/javascript;charset=UTF-8",
          "svg",
          "image/svg+xml");
  private static final Map<String, Asset> LOADED = new ConcurrentHashMap<>();

  private ConsoleAssets() {}

  public static String url(String name) {
    return PATH + name + "?v=" + named(name).version();
  }

  static Asset named(String name) {
    return LOADED.computeIfAbsent(name, ConsoleAssets::load);
  }

  private static Asset load(String name) {
    String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
    if (type == null || !name.matches("\\w[\\w.-]*")) {
      throw Refusal.notFound("file", name, null);
    }
    try {
      WebJar library = LIBRARIES.get(name);
      byte[] bytes = read(library == null ? "/console/" + name : library.resource(name));
      return new Asset(type, Digests.sha256Hex(bytes).substring(0, 12), out -> out.write(bytes));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static byte[] read(String resource) throws IOException {
    try (InputStream stream = ConsoleAssets.class.getResourceAsStream(resource)) {
      if (stream == null) {
        throw Refusal.notFound("file", resource, null);
      }
      return stream.readAllBytes();
    }
  }
}
