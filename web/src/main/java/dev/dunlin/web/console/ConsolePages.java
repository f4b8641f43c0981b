package dev.dunlin.web.console;

/** A bean with pages. The console finds it by this interface. */
public interface ConsolePages {
  void addTo(ConsoleRoutes routes);
}
