package dev.dunlin.web.hosted;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.hosted.Visitor;
import dev.dunlin.platform.HtmlTemplates;
import dev.dunlin.platform.Ids;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.ResponseBuilder;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Renders pages that run no script, load nothing, and do not pass their address on. */
final class Rendering {
  private static final HtmlTemplates TEMPLATES = new HtmlTemplates(Rendering.class);

  private Rendering() {}

  static Response message(int status, String title, String text) {
    return page(status, "message", null, Map.of("title", title, "text", text)).build();
  }

  /**
   * A browser holds a form's redirect to the policy too, and a processor's or a merchant's page may
   * redirect again, so forms are limited by scheme rather than by host.
   */
  static ResponseBuilder page(
      int status, String template, @Nullable Visitor visitor, Map<String, ?> model) {
    String nonce = Ids.random(26);
    Map<String, Object> parameters = new HashMap<>(model);
    parameters.put("frame", new PageFrame(nonce, visitor));
    String forms =
        visitor == null ? "'none'" : visitor.livemode() ? "'self' https:" : "'self' https: http:";
    return guarded(Response.status(status))
        .type("text/html;charset=UTF-8")
        .header(
            "Content-Security-Policy",
            "default-src 'none'; style-src 'nonce-"
                + nonce
                + "'; img-src data:; base-uri 'none'; frame-ancestors 'none'; form-action "
                + forms)
        // As bytes, since WildFly escapes the HTML of a 400 that is given as a string.
        .entity(
            TEMPLATES.render("hosted/" + template + ".jte", parameters).strip().getBytes(UTF_8));
  }

  static ResponseBuilder redirect(String url) {
    return guarded(Response.seeOther(URI.create(url)));
  }

  static ResponseBuilder guarded(ResponseBuilder response) {
    return response.header("Referrer-Policy", "no-referrer").header("X-Robots-Tag", "noindex");
  }
}
