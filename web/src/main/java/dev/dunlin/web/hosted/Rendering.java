package dev.dunlin.web.hosted;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.hosted.Visitor;
import dev.dunlin.platform.HtmlTemplates;
import dev.dunlin.platform.Ids;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.ResponseBuilder;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Renders pages that run no script, load nothing, and do not pass their address on. */
final class Rendering {
  /** A page, and the headers that it must be sent with. */
  record Rendered(String text, Map<String, String> headers) {
    /** As bytes, since WildFly escapes the HTML of a 400 that is given as a string. */
    byte[] html() {
      return text.getBytes(UTF_8);
    }

    ResponseBuilder with(int status) {
      ResponseBuilder response = Response.status(status).entity(html());
      headers.forEach(response::header);
      return response;
    }
  }

  private static final HtmlTemplates TEMPLATES = new HtmlTemplates(Rendering.class);
  private static final Map<String, String> GUARDS =
      Map.of("Referrer-Policy", "no-referrer", "X-Robots-Tag", "noindex");

  private Rendering() {}

  static Response message(int status, String title, String text) {
    return message(title, text).with(status).build();
  }

  /** For a request of which nothing is known but the status that it gets. */
  static Rendered failure(int status) {
    if (status == 429) {
      return message(
          "We are busy right now",
          "Nothing was changed or charged. Wait a moment, and then load this page again.");
    }
    if (status == 408) {
      return message(
          "The form did not arrive in time",
          "Nothing was changed or charged. Check your connection, go back, and try again.");
    }
    if (status >= 500) {
      return message(
          "Something went wrong",
          "Open your link again in a moment. It will show whether a payment went through, and you will not be charged twice.");
    }
    return message(
        "This link is not valid",
        "Check that you have copied all of it. If you have, contact the company that gave it to you.");
  }

  /**
   * A browser holds a form's redirect to the policy too, and a processor's or a merchant's page may
   * redirect again, so forms are limited by scheme rather than by host.
   */
  static Rendered page(
      String template, @Nullable Visitor visitor, @Nullable Notice notice, Map<String, ?> model) {
    String nonce = Ids.random(26);
    Map<String, Object> parameters = new HashMap<>(model);
    parameters.put("frame", new PageFrame(nonce, visitor, notice));
    String forms =
        visitor == null ? "'none'" : visitor.livemode() ? "'self' https:" : "'self' https: http:";
    Map<String, String> headers = new HashMap<>(GUARDS);
    headers.put(HttpHeaders.CONTENT_TYPE, "text/html;charset=UTF-8");
    headers.put(
        "Content-Security-Policy",
        "default-src 'none'; style-src 'nonce-"
            + nonce
            + "'; img-src data:; base-uri 'none'; frame-ancestors 'none'; form-action "
            + forms);
    return new Rendered(
        TEMPLATES.render("hosted/" + template + ".jte", parameters).strip(), headers);
  }

  static ResponseBuilder redirect(String url) {
    return guarded(Response.seeOther(URI.create(url)));
  }

  static ResponseBuilder guarded(ResponseBuilder response) {
    GUARDS.forEach(response::header);
    return response;
  }

  private static Rendered message(String title, String text) {
    return page("message", null, null, Map.of("title", title, "text", text));
  }
}
