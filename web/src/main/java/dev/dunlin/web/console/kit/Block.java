package dev.dunlin.web.console.kit;

/** A piece of a page with a template of its own, which is given it as {@code it}, and the view. */
public interface Block {
  /** Its name under {@code jte/console}, without the extension. */
  String template();
}
