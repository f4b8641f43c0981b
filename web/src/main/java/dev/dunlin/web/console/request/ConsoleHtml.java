package dev.dunlin.web.console.request;

import dev.dunlin.platform.HtmlTemplates;
import java.util.Map;

/** The templates under {@code jte/console}. */
public final class ConsoleHtml {
  private static final HtmlTemplates TEMPLATES = new HtmlTemplates(ConsoleHtml.class);

  private ConsoleHtml() {}

  public static String render(String name, Map<String, Object> parameters) {
    return TEMPLATES.render("console/" + name + ".jte", parameters).strip();
  }
}
