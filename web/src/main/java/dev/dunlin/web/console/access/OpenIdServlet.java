package dev.dunlin.web.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.identity.OpenIdProvider;
import dev.dunlin.identity.SignInService;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.WallClock;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.console.BrowserServlet;
import dev.dunlin.web.console.request.BrowserCall;
import jakarta.inject.Inject;
import jakarta.servlet.annotation.WebServlet;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;

/** Sends a browser to the provider, and signs it in when it comes back, on whichever node. */
@WebServlet({"/console/oidc/start", OpenIdProvider.CALLBACK_PATH})
public class OpenIdServlet extends BrowserServlet {
  /** What the browser keeps meanwhile, encrypted. */
  record Pending(OpenIdProvider.OpenIdFlow flow, String next, Instant expiresAt) {}

  private static final long serialVersionUID = 1L;
  private static final String COOKIE = "dunlin_oidc";
  private static final Duration TIME_AT_THE_PROVIDER = Duration.ofMinutes(15);

  @Inject transient OpenIdProvider provider;
  @Inject transient SignInService signIn;
  @Inject transient SignInPage page;
  @Inject transient SecretBox box;

  @Override
  protected void answer(BrowserCall call) {
    try {
      if (call.path().equals(OpenIdProvider.CALLBACK_PATH)) {
        finish(call);
      } else {
        start(call);
      }
    } catch (Refusal refusal) {
      page.show(call, "", "", refusal);
    }
  }

  private void start(BrowserCall call) {
    Pending pending =
        new Pending(
            OpenIdProvider.OpenIdFlow.fresh(),
            SignInPage.destination(call.query().first("next")),
            WallClock.now().plus(TIME_AT_THE_PROVIDER));
    String url = provider.authorizationUrl(pending.flow());
    call.setCookie(
        COOKIE, HexFormat.of().formatHex(box.seal(Json.write(pending), COOKIE).getBytes(UTF_8)));
    call.redirect(url);
  }

  private void finish(BrowserCall call) {
    Pending pending =
        call.cookie(COOKIE)
            .flatMap(this::open)
            .filter(found -> found.flow().state().equals(call.query().first("state")))
            .filter(found -> found.expiresAt().isAfter(WallClock.now()))
            .orElseThrow(
                () ->
                    Refusal.ofSignIn(
                        "That sign-in took too long, or began in another browser. Try again."));
    call.setCookie(COOKIE, "");
    String code = call.query().first("code");
    if (code.isEmpty()) {
      throw Refusal.ofSignIn("Your provider did not sign you in.");
    }
    OpenIdProvider.OpenIdPerson person = provider.identify(pending.flow(), code);
    page.enter(call, signIn.withProvider(person.subject(), person.verifiedEmail()), pending.next());
  }

  private Optional<Pending> open(String cookie) {
    try {
      return Optional.of(
          Json.read(
              box.open(new String(HexFormat.of().parseHex(cookie), UTF_8), COOKIE), Pending.class));
    } catch (RuntimeException notOurs) {
      return Optional.empty();
    }
  }
}
