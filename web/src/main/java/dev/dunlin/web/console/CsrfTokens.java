package dev.dunlin.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.MessageDigest;

/** A form proves that the console made it by a signature of a cookie, which no other site reads. */
@ApplicationScoped
public class CsrfTokens {
  @Inject SecretBox box;

  public String of(String browserSecret) {
    return box.sign("console forms", browserSecret);
  }

  public void check(BrowserCall call, String browserSecret) {
    if (!MessageDigest.isEqual(
        of(browserSecret).getBytes(UTF_8), call.form().first("_csrf").getBytes(UTF_8))) {
      throw new Refusal(
          Refusal.Kind.PERMISSION_ERROR,
          "form_expired",
          "This form is out of date, or came from another site. Nothing was changed. Reload the page and try again.",
          null);
    }
  }
}
