package dev.dunlin.platform;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Map;

/** The HTML templates that the build has compiled into a module. They escape by context. */
public final class HtmlTemplates {
  private final TemplateEngine engine;

  /** Those in the module of the given class. */
  public HtmlTemplates(Class<?> neighbour) {
    // jte keeps the thread's class loader, which may be another module's.
    Thread thread = Thread.currentThread();
    ClassLoader callers = thread.getContextClassLoader();
    thread.setContextClassLoader(neighbour.getClassLoader());
    try {
      engine = TemplateEngine.createPrecompiled(ContentType.Html);
    } finally {
      thread.setContextClassLoader(callers);
    }
  }

  public String render(String name, Map<String, Object> parameters) {
    StringOutput html = new StringOutput();
    engine.render(name, parameters, html);
    return html.toString();
  }
}
