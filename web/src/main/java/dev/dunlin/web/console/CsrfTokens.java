package dev.dunlin.web.console;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.link.Signatures;
import dev.dunlin.web.console.request.BrowserCall;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;

/** A form proves that the console made it by a signature of a cookie, which no other site reads. */
@ApplicationScoped
public class CsrfTokens {
  @Inject Signatures signatures;

  public String of(String browserSecret) {
    return signatures.sign(Signatures.CONSOLE_FORMS, browserSecret);
  }

  boolean isGenuine(BrowserCall call, String browserSecret) {
    return signatures.isGenuine(
        Signatures.CONSOLE_FORMS, browserSecret, call.form().first("_csrf"));
  }

  public void check(BrowserCall call, String browserSecret) {
    if (!isGenuine(call, browserSecret)) {
      throw new Refusal(
          Refusal.Kind.PERMISSION_ERROR,
          "form_expired",
          "This form is out of date, or came from another site. Nothing was changed. Reload the page and try again.",
          null);
    }
  }
}
