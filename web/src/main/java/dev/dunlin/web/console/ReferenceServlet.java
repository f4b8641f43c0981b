package dev.dunlin.web.console;

import dev.dunlin.web.console.request.BrowserCall;
import dev.dunlin.web.console.request.ConsoleHtml;
import jakarta.servlet.annotation.WebServlet;
import java.util.Map;

/** The API reference: Swagger UI on {@code /openapi}. Like that document, it needs no sign-in. */
@WebServlet({"/docs", "/docs/"})
public class ReferenceServlet extends BrowserServlet {
  private static final long serialVersionUID = 1L;

  @Override
  protected void answer(BrowserCall call) {
    call.html(200, ConsoleHtml.render("reference", Map.of()));
  }
}
