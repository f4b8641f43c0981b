package dev.dunlin.web.hosted;

import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Templates;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;

/** Renders pages that run no script, load nothing, and do not pass their address on. */
final class HostedPages {
  private static final Templates TEMPLATES = new Templates(HostedPages.class);

  private HostedPages() {}

  static Response message(int status, String title, String text) {
    return render(status, "message", Map.of("title", title, "text", text), false);
  }

  /** A browser holds a form's redirect to the policy too, so one that leaves must be allowed. */
  static Response render(int status, String template, Map<String, ?> model, boolean formLeaves) {
    String nonce = Ids.random(26);
    Map<String, Object> parameters = new HashMap<>(model);
    parameters.put("nonce", nonce);
    return Response.status(status)
        .type("text/html;charset=UTF-8")
        .header(
            "Content-Security-Policy",
            "default-src 'none'; style-src 'nonce-"
                + nonce
                + "'; base-uri 'none'; frame-ancestors 'none'; form-action 'self'"
                + (formLeaves ? " https:" : ""))
        .header("Referrer-Policy", "no-referrer")
        .entity(TEMPLATES.render("hosted/" + template + ".jte", parameters).strip())
        .build();
  }

  static Response redirect(String url) {
    return Response.seeOther(URI.create(url)).header("Referrer-Policy", "no-referrer").build();
  }
}
