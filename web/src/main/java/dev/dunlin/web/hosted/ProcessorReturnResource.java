package dev.dunlin.web.hosted;

import static java.util.Objects.requireNonNull;

import dev.dunlin.hosted.AgreedTerms;
import dev.dunlin.hosted.CardEntry;
import dev.dunlin.hosted.CardSetupRedirect;
import dev.dunlin.hosted.PaymentConfirmation;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.PublicUrl;
import dev.dunlin.platform.link.SignedLink;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Cookie;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sends a customer to a processor's page, and back. The processor stores the URL to return to and
 * repeats it in its events, so the link waits in a cookie instead, which only this route is sent.
 */
@Path(ProcessorReturnResource.PATH)
@ApplicationScoped
public class ProcessorReturnResource {
  static final String PATH = "/return";

  private static final String COOKIE = "dunlin_return_";
  private static final Duration COOKIE_LIFETIME = Duration.ofHours(24);

  @Inject CardEntry cards;
  @Inject AgreedTerms agreedTerms;
  @Inject PaymentConfirmation confirmations;

  @GET
  public Response back(
      @QueryParam("trip") @Nullable String cookieId,
      @QueryParam("cancelled") @Nullable String cancelled,
      @Context HttpHeaders headers) {
    return Optional.ofNullable(headers.getCookies().get(COOKIE + cookieId))
        .map(Cookie::getValue)
        .map(kept -> kept.replaceFirst("~", "?token="))
        .filter(page -> page.matches("(/[a-z-]+)+\\?token=[\\w.-]+"))
        .map(
            page ->
                Rendering.redirect(
                        cancelled == null
                            ? PublicUrl.of(page) + "&back=1&wait=0"
                            : Notice.NO_CARD.addedTo(PublicUrl.of(page)))
                    .header(
                        HttpHeaders.SET_COOKIE, cookie(requireNonNull(cookieId), "", Duration.ZERO))
                    .build())
        .orElseGet(() -> thanks(cancelled != null));
  }

  static Response thanks(boolean wasCancelled) {
    return wasCancelled
        ? Rendering.message(200, "Nothing was charged", "Open your link again to go on.")
        : Rendering.message(
            200, "Thank you", "Open your link again in a moment to see how it went.");
  }

  /** With no redirect, what the form asked for has been done here. */
  Response saveCard(PageVisit visit, String subPath, Optional<CardSetupRedirect> redirect) {
    return leave(
        visit,
        subPath,
        returnUrl ->
            redirect.map(
                to -> cards.openProcessorPage(visit.context(), visit.link(), to, returnUrl)));
  }

  /**
   * Tells a customer who is back from entering a card if that was not charged as they had asked.
   */
  PageVisit tellingOfNewTerms(PageVisit visit) {
    return visit.isBackFromProcessor() && visit.call(() -> agreedTerms.haveChanged(visit.link()))
        ? visit.telling(Notice.TERMS_CHANGED)
        : visit;
  }

  Response confirm(PageVisit visit, String invoiceId) {
    return leave(
        visit, "", returnUrl -> visit.call(() -> confirmations.confirm(invoiceId, returnUrl)));
  }

  private static Response leave(
      PageVisit visit, String subPath, Function<String, Optional<String>> destination) {
    String cookieId = Ids.random(12);
    SignedLink link = visit.link();
    return destination
        .apply(PublicUrl.of(PATH + "?trip=" + cookieId))
        .map(
            url ->
                Rendering.redirect(url)
                    .header(
                        HttpHeaders.SET_COOKIE,
                        cookie(
                            cookieId,
                            link.kind().path() + subPath + "~" + link.token(),
                            COOKIE_LIFETIME))
                    .build())
        .orElseGet(() -> visit.awaitAt(link.url(subPath)));
  }

  private static String cookie(String cookieId, String value, Duration lifetime) {
    return LinkCookie.of(COOKIE + cookieId, value, PATH, lifetime);
  }
}
