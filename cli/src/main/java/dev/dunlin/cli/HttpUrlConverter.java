package dev.dunlin.cli;

import java.net.URI;
import java.net.URISyntaxException;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a URL. With no scheme, as in {@code localhost:3000/hooks}, it is plain HTTP. */
final class HttpUrlConverter implements ITypeConverter<URI> {
  private static final int LAST_PORT = 65_535;

  @Override
  public URI convert(String text) {
    try {
      URI url = new URI(text.contains("://") ? text : "http://" + text);
      if (url.getScheme() != null
          && url.getScheme().matches("https?")
          && url.getHost() != null
          && url.getPort() <= LAST_PORT) {
        return url;
      }
    } catch (URISyntaxException unreadable) {
      throw new TypeConversionException("'" + text + "' is not a URL: " + unreadable.getReason());
    }
    throw new TypeConversionException("'" + text + "' is not an http or https URL");
  }
}
