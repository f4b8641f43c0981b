package dev.dunlin.cli;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

final class PortConverter implements ITypeConverter<Integer> {
  @Override
  public Integer convert(String text) {
    int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
    if (port < 1 || port > 65_535) {
      throw new TypeConversionException("'" + text + "' is not a port from 1 to 65535");
    }
    return port;
  }
}
