package dev.dunlin.platform;

/** Where people and processors reach this Dunlin, for the links that it hands out. */
public final class PublicUrl {
  private PublicUrl() {}

  /** The path starts with a slash. */
  public static String of(String path) {
    String own =
        "http://"
            + Settings.text("http.host").orElse("127.0.0.1")
            + ":"
            + Settings.text("http.port").orElse("8080");
    return Settings.parse(
        "public.url",
        own,
        "an http or https URL",
        base -> {
          if (!base.matches("https?://[^\\s?#]+")) {
            throw new IllegalArgumentException();
          }
          return base.replaceFirst("/$", "") + path;
        });
  }
}
